package dev.orthant.algebra.binding;

import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.plan.Scan;
import dev.orthant.algebra.value.ErrorCode;
import io.vavr.collection.List;
import java.util.Optional;

/** Adds what a source knows to a step's error: why a column is text, or why one may be missing. */
final class TextColumnHints {
    private TextColumnHints() {}

    static OrthantException added(QueryException error, Plan input) {
        if (ErrorCode.UNKNOWN_COLUMN.matches(error)) {
            List<String> hints =
                    Plans.scans(input).map(scan -> scan.source().headerHint()).reject(String::isEmpty);
            return hints.isEmpty()
                    ? error
                    : ErrorCode.withHint(error, hints.distinct().mkString(" "));
        }
        String column = ErrorCode.first(error).subject();
        if (column == null || !ErrorCode.TYPE_MISMATCH.matches(error)) {
            return error;
        }
        for (Scan scan : Plans.scans(input)) {
            if (scan.heading().has(column)
                    && scan.heading().column(column).type().equals(Type.TEXT)) {
                Optional<String> remark = scan.source().whyText(column);
                if (remark.isPresent()) {
                    return ErrorCode.withHint(error, remark.get());
                }
            }
        }
        return error;
    }
}
