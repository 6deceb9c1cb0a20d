package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Selection;
import dev.orthant.algebra.plan.expression.Expressions;
import io.vavr.control.Option;

/**
 * A left join is an inner one under a filter that no cell without a partner passes, such as {@code category == "food"}
 * after a hierarchy lookup. The filter can then go into the right side.
 *
 * <p>Not under a filter that nulls can pass, such as {@code category is null}.
 */
final class MakeJoinInner implements FilterRule {
    @Override
    public Option<Plan> rewrite(Selection filter, RuleContext context) {
        if (!(filter.input() instanceof Join join) || join.kind() != Join.Kind.LEFT) {
            return Option.none();
        }
        if (!ColumnDefinitions.neverHoldsWith(
                Expressions.and(filter.terms()), join.rightColumns(), null, join.heading())) {
            return Option.none();
        }
        Plan inner = Join.of(Join.Kind.INNER, join.left(), join.right(), join.on());
        return Option.of(filter.withInput(inner.withOrigin(join.origin())));
    }
}
