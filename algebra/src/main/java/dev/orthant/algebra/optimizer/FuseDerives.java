package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.Push;
import dev.orthant.algebra.plan.Unary;
import dev.orthant.algebra.plan.expression.Binding;
import dev.orthant.algebra.plan.expression.Formula;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * {@code derive { a = e } | derive { b = f(a) }} is one derive, of {@code f(e)}. A push under a derive is such a one.
 *
 * <p>Not if a Java function would be copied or the formulas would grow much, nor if both steps of a script may fail,
 * since a fault could then point at the wrong one.
 */
final class FuseDerives implements Rewrite.Rule {
    @Override
    public Option<Plan> apply(Plan node, Context context) {
        if (!(node instanceof Project upper)
                || !(upper.input() instanceof Project || upper.input() instanceof Push)
                || !context.owns(upper.input())) {
            return Option.none();
        }
        Unary lower = (Unary) upper.input();
        Definitions definitions = Definitions.of(lower);
        List<Formula> formulas = upper.members().map(Binding::formula);
        return definitions
                .inline(formulas, lower.input().heading())
                .flatMap(fused -> context.faults()
                        .blame(upper, upper.members(), lower, definitions.readBy(formulas))
                        .map(origin -> Project.of(lower.input(), Merges.named(upper.members(), fused))
                                .withOrigin(origin)));
    }
}
