package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.Selection;
import io.vavr.control.Option;

/**
 * {@code derive { m = e } | where p(m)} is {@code where p(e) | derive { m = e }}.
 *
 * <p>Not where {@code e} is a Java function or may fail: it would be computed twice, and could go no further down.
 */
final class MoveFilterThroughDerive implements FilterRule {
    @Override
    public Option<Plan> rewrite(Selection filter, RuleContext context) {
        return filter.input() instanceof Project derive
                ? FilterRule.moveBelow(filter, ColumnDefinitions.of(derive), false, context.errors())
                : Option.none();
    }
}
