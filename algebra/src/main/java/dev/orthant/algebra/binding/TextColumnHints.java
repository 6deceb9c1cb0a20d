package dev.orthant.algebra.binding;

import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Scan;
import dev.orthant.algebra.plan.expression.ExpressionText;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.Set;

/** Where a step refuses a column for being text, adds what its source knows of why it is. */
public final class TextColumnHints {
    /** A source that chose the types of its columns. */
    public interface Giver {
        /** Whole sentences on why this column is text, if that may come as a surprise. */
        Optional<String> remark(String column);
    }

    private TextColumnHints() {}

    static QueryException added(QueryException error, Plan input) {
        Set<Plan> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Plan> waiting = new ArrayDeque<>();
        for (Plan plan = input; plan != null; plan = waiting.poll()) {
            plan.inputs().filter(seen::add).forEach(waiting::add);
            if (plan instanceof Scan scan && scan.source() instanceof Giver giver) {
                for (Attribute column : scan.heading().columns()) {
                    Optional<String> remark = isBlamed(column, error) ? giver.remark(column.name()) : Optional.empty();
                    if (remark.isPresent()) {
                        QueryException fuller = new QueryException(error.problem() + " " + remark.get());
                        fuller.at(error.location().orElse(null));
                        return fuller;
                    }
                }
            }
        }
        return error;
    }

    /** Every typing rule describes the operand that it refuses in these words. */
    private static boolean isBlamed(Attribute column, QueryException error) {
        return column.type().equals(Type.TEXT)
                && error.problem().contains(" " + ExpressionText.brief(column.reference()) + " is text");
    }
}
