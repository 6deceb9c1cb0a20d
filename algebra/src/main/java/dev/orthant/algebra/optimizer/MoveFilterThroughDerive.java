package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Project;
import io.vavr.control.Option;

/**
 * {@code derive { m = e } | where p(m)} is {@code where p(e) | derive { m = e }}.
 *
 * <p>Not where {@code e} is a Java function or may fail: it would be computed twice, and could go no further down.
 */
final class MoveFilterThroughDerive implements Rewrite.Rule {
    @Override
    public Option<Plan> apply(Plan node, RuleContext context) {
        return Selection.inputOf(node, context) instanceof Project derive
                ? Selection.of(node).get().through(ColumnDefinitions.of(derive), false, context.errors())
                : Option.none();
    }
}
