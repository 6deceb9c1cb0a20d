package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.Push;
import dev.orthant.algebra.plan.Unary;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * {@code derive { a = e } | derive { b = f(a) }} is one derive, of {@code f(e)}. A push counts as a derive.
 *
 * <p>Not if a Java function would be copied or the expressions would grow much, nor if both steps of a script may fail,
 * since an error could then point at the wrong one.
 */
final class FuseDerives implements Rewrite.Rule {
    @Override
    public Option<Plan> apply(Plan node, RuleContext context) {
        if (!(node instanceof Project upper)
                || !(upper.input() instanceof Project || upper.input() instanceof Push)
                || !context.owns(upper.input())) {
            return Option.none();
        }
        Unary lower = (Unary) upper.input();
        ColumnDefinitions definitions = ColumnDefinitions.of(lower);
        List<TypedExpression> expressions = upper.members().map(NamedExpression::expression);
        return definitions
                .inline(expressions, lower.input().heading())
                .flatMap(fused -> context.errors()
                        .blame(upper, upper.members(), lower, definitions.readBy(expressions))
                        .map(origin -> Project.of(lower.input(), upper.members().zipWith(fused, NamedExpression::with))
                                .withOrigin(origin)));
    }
}
