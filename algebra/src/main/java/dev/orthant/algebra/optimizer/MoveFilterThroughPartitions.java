package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Partitioned;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Selection;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * Top and windows look only within a partition, so a term that keeps or drops whole partitions may go first:
 * {@code top 3 by total per (year) | where year == 1995}.
 *
 * <p>No other term may: it would change the cells that are ranked or summed.
 */
final class MoveFilterThroughPartitions implements FilterRule {
    @Override
    public Option<Plan> rewrite(Selection filter, RuleContext context) {
        if (!(filter.input() instanceof Partitioned input) || input.partition().isEmpty()) {
            return Option.none();
        }
        List<TypedExpression> moved = context.safeTerms(filter).filter(term -> dependsOnly(term, input.partition()));
        return FilterRule.move(filter, moved, () -> input.withInput(filter.over(input.input(), moved)));
    }

    private static boolean dependsOnly(TypedExpression expression, List<TypedExpression> partition) {
        return partition.contains(expression)
                || (Expressions.column(expression).isEmpty()
                        && expression.children().forAll(operand -> dependsOnly(operand, partition)));
    }
}
