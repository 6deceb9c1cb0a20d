package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Top;
import dev.orthant.algebra.plan.Unary;
import dev.orthant.algebra.plan.Window;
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
final class MoveFilterThroughPartitions implements Rewrite.Rule {
    @Override
    public Option<Plan> apply(Plan node, RuleContext context) {
        if (!(Selection.inputOf(node, context) instanceof Unary input)) {
            return Option.none();
        }
        List<TypedExpression> partition = input instanceof Top top
                ? top.partition()
                : input instanceof Window window ? window.partition() : List.empty();
        if (partition.isEmpty()) {
            return Option.none();
        }
        Selection filter = Selection.of(node).get();
        List<TypedExpression> moved = filter.safeTerms(context.errors()).filter(term -> dependsOnly(term, partition));
        return Option.when(
                !moved.isEmpty(),
                () -> filter.over(
                        input.withInput(filter.over(input.input(), moved)),
                        filter.terms().removeAll(moved)));
    }

    private static boolean dependsOnly(TypedExpression expression, List<TypedExpression> partition) {
        return partition.contains(expression)
                || (Expressions.column(expression).isEmpty()
                        && expression.children().forAll(operand -> dependsOnly(operand, partition)));
    }
}
