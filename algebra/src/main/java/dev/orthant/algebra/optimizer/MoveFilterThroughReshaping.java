package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Spread;
import dev.orthant.algebra.plan.Unary;
import dev.orthant.algebra.plan.Widen;
import io.vavr.control.Option;

/**
 * Push, pull, rename and {@code dimensions} keep every cell and every value, so a filter may go first, under the old
 * names. So may one that does not read what a one-to-many mapping adds, or a widening changes.
 *
 * <p>Not through a destroy that checks its dimension: the filter could hide the second value.
 */
final class MoveFilterThroughReshaping implements Rewrite.Rule {
    @Override
    public Option<Plan> apply(Plan node, RuleContext context) {
        return Selection.inputOf(node, context) instanceof Unary input
                        && (ColumnDefinitions.reshapes(input) || input instanceof Spread || input instanceof Widen)
                ? Selection.of(node).get().through(ColumnDefinitions.of(input), false, context.errors())
                : Option.none();
    }
}
