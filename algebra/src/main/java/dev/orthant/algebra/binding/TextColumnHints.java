package dev.orthant.algebra.binding;

import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.plan.Scan;
import dev.orthant.algebra.value.ErrorCode;
import java.util.Optional;

/** When a step refuses a column because it is text, adds the source's reason for reading it as text. */
public final class TextColumnHints {
    /** A source that chose the types of its columns. */
    public interface Explainer {
        /** Whole sentences on why this column is text, if that may come as a surprise. */
        Optional<String> remark(String column);
    }

    private TextColumnHints() {}

    static OrthantException added(QueryException error, Plan input) {
        String column = ErrorCode.first(error).subject();
        if (column == null || !ErrorCode.TYPE_MISMATCH.matches(error)) {
            return error;
        }
        for (Scan scan : Plans.scans(input)) {
            if (scan.source() instanceof Explainer giver
                    && scan.heading().has(column)
                    && scan.heading().column(column).type().equals(Type.TEXT)) {
                Optional<String> remark = giver.remark(column);
                if (remark.isPresent()) {
                    return ErrorCode.withHint(error, remark.get());
                }
            }
        }
        return error;
    }
}
