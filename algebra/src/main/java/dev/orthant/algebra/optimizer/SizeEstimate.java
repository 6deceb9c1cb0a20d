package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * The estimated size of a cube. It only chooses between equivalent plans, so a wrong estimate costs only time.
 *
 * @param whole the cells that there would be without any filter
 * @param values the distinct values of each column, likewise without any filter
 */
public record SizeEstimate(double cells, double whole, Map<String, Double> values) {
    /** About how many distinct values an expression has. */
    public double values(TypedExpression expression) {
        if (expression instanceof TypedExpression.Literal) {
            return 1;
        }
        Option<String> column = Expressions.column(expression);
        if (column.isDefined()) {
            return Math.max(1, Math.min(whole, values.getOrDefault(column.get(), whole)));
        }
        double operands = distinct(expression.children());
        if (!(expression instanceof TypedExpression.Call call)) {
            return operands;
        }
        Optional<DoubleUnaryOperator> estimate = call.function().definition().distinctValues();
        double most = estimate.isPresent() ? estimate.get().applyAsDouble(operands) : operands;
        return Math.min(operands, call.type().equals(Type.BOOLEAN) ? 2 : most);
    }

    /** The combinations of values that there would be without any filter. */
    double distinct(List<TypedExpression> expressions) {
        double product = expressions.foldLeft(1.0, (result, expression) -> result * values(expression));
        return Math.max(1, Math.min(whole, product));
    }

    /** The cells of a merge on these keys. */
    double groups(List<TypedExpression> keys) {
        return Math.min(cells, distinct(keys));
    }

    /** The fraction of the cells that pass a condition. */
    double selectivity(TypedExpression condition) {
        List<TypedExpression> operands = condition.children();
        if (!(condition instanceof TypedExpression.Call call)) {
            return condition instanceof TypedExpression.Literal ? (condition.equals(Expressions.TRUE) ? 1 : 0) : 0.5;
        }
        return switch (call.function()) {
            case AND -> operands.foldLeft(1.0, (all, operand) -> all * selectivity(operand));
            case OR -> 1 - operands.foldLeft(1.0, (rest, operand) -> rest * (1 - selectivity(operand)));
            case NOT -> 1 - selectivity(operands.head());
            case EQUAL -> equal(operands);
            case NOT_EQUAL -> 1 - equal(operands) / 2;
            case IN -> Math.min(1, (operands.size() - 1) / values(operands.head()));
            case IS_NULL, IS_ALL -> 0.1;
            default -> 1.0 / 3;
        };
    }

    private double equal(List<TypedExpression> operands) {
        return 1 / Math.max(values(operands.head()), values(operands.last()));
    }
}
