package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Selection;
import dev.orthant.algebra.plan.ThetaJoin;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * A left cell finds its nearest match or its ancestors by itself, so a term that reads only the left side filters that
 * side first.
 *
 * <p>Never the right side: a cell whose partner was dropped would find the next one. Not a term that may fail, on cells
 * that the join would have removed.
 */
final class MoveFilterIntoThetaJoin implements FilterRule {
    @Override
    public Option<Plan> rewrite(Selection filter, RuleContext context) {
        if (!(filter.input() instanceof ThetaJoin join)) {
            return Option.none();
        }
        List<TypedExpression> moved = filter.terms()
                .filter(term -> Expressions.columns(term).forAll(join.left().heading()::has)
                        && !context.errors().mayFail(term, join.left()));
        return FilterRule.move(
                filter, moved, () -> join.withInputs(List.of(filter.over(join.left(), moved), join.right())));
    }
}
