package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Cardinality;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.Selection;
import dev.orthant.algebra.plan.Unary;
import io.vavr.control.Option;

/**
 * Push, pull, rename and {@code dimensions} keep every cell and every value, so a filter may go first, under the old
 * names. So may one that does not read what a one-to-many mapping adds, or a widening changes.
 *
 * <p>Not through a destroy that checks its dimension: the filter could hide the second value.
 */
final class MoveFilterThroughReshaping implements FilterRule {
    @Override
    public Option<Plan> rewrite(Selection filter, RuleContext context) {
        return filter.input() instanceof Unary input
                        && (input.cardinality() == Cardinality.ONE_TO_ONE
                                || input.cardinality() == Cardinality.ONE_TO_MANY)
                        && !(input instanceof Project)
                ? FilterRule.moveBelow(filter, ColumnDefinitions.of(input), false, context.errors())
                : Option.none();
    }
}
