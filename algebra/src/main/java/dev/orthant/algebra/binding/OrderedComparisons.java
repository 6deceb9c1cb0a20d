package dev.orthant.algebra.binding;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Apply;
import dev.orthant.algebra.plan.ColumnOrder;
import dev.orthant.algebra.plan.expression.Evaluation;
import dev.orthant.algebra.plan.expression.ExpressionText;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import java.util.Objects;

/** Makes {@code <} and its kin follow a listed order, by spelling them in functions that know only the usual one. */
final class OrderedComparisons {
    private final ColumnOrder.Listed order;

    private OrderedComparisons(ColumnOrder.Listed order) {
        this.order = order;
    }

    /** Any call of a built-in function. Where several operands have a listed order, the first one's counts. */
    static TypedExpression call(Apply written, List<TypedExpression> operands, Scope scope) {
        Scalar function = written.function();
        TypedExpression usual = Signatures.call(function, operands);
        boolean extreme = function == Scalar.LEAST || function == Scalar.GREATEST;
        if (!extreme
                && function != Scalar.BETWEEN
                && (!function.isComparison() || function == Scalar.EQUAL || function == Scalar.NOT_EQUAL)) {
            return usual;
        }
        for (TypedExpression operand : operands) {
            if (scope.orderOf(operand).getOrNull() instanceof ColumnOrder.Listed order && order.compares()) {
                OrderedComparisons comparisons = new OrderedComparisons(order);
                written.children()
                        .zip(operands)
                        .forEach(each -> comparisons.checkListed(each._1(), each._2(), operand));
                return Expressions.limited(
                        extreme ? comparisons.extreme(function, operands) : comparisons.test(function, operands));
            }
        }
        return usual;
    }

    private void checkListed(UnresolvedExpression written, TypedExpression operand, TypedExpression ordered) {
        if (isValue(operand) && index(operand) < 0) {
            throw written.error(
                    ErrorCode.INVALID_ARGUMENT,
                    Spelling.literal(Evaluation.constant(operand)) + " is not in the declared order of "
                            + ExpressionText.brief(ordered) + ", so it cannot be compared by it.",
                    "That order lists "
                            + order.values().take(12).map(Spelling::literal).mkString(", ")
                            + (order.values().size() > 12 ? " and more." : "."));
        }
    }

    private static boolean isValue(TypedExpression operand) {
        return Evaluation.isConstant(operand) && Evaluation.constant(operand) != null;
    }

    private int index(TypedExpression constant) {
        return order.values()
                .indexWhere(value -> Objects.equals(
                        true,
                        Evaluation.constant(Expressions.call(Scalar.EQUAL, constant, Expressions.literal(value)))));
    }

    private TypedExpression test(Scalar function, List<TypedExpression> operands) {
        TypedExpression first = operands.head();
        TypedExpression last = operands.last();
        if (function == Scalar.BETWEEN) {
            return Expressions.and(List.of(before(operands.get(1), first, true), before(first, last, true)));
        }
        boolean orEqual = function == Scalar.LESS_OR_EQUAL || function == Scalar.GREATER_OR_EQUAL;
        return function == Scalar.LESS || function == Scalar.LESS_OR_EQUAL
                ? before(first, last, orEqual)
                : before(last, first, orEqual);
    }

    /** A comparison with a value becomes an {@code in}, which a source or an index can use. */
    private TypedExpression before(TypedExpression first, TypedExpression second, boolean orEqual) {
        if (isValue(second)) {
            return among(first, index(second) + (orEqual ? 1 : 0));
        }
        if (isValue(first)) {
            return Expressions.not(among(second, index(first) + (orEqual ? 0 : 1)));
        }
        TypedExpression ours = Places.of(first, order);
        TypedExpression theirs = Places.of(second, order);
        TypedExpression usual = Expressions.call(orEqual ? Scalar.LESS_OR_EQUAL : Scalar.LESS, first, second);
        TypedExpression placed = Expressions.call(
                Scalar.CASE,
                Expressions.call(Scalar.EQUAL, ours, theirs),
                usual,
                Expressions.call(Scalar.LESS, ours, theirs));
        // The first term changes no answer. It shows the checks that a total, which reads as null, never passes.
        return Expressions.and(List.of(Expressions.call(Scalar.EQUAL, usual, usual), placed));
    }

    /** Whether the value is one of the first few, and null for null. */
    private TypedExpression among(TypedExpression value, int count) {
        return count == 0
                ? Expressions.call(Scalar.NOT_EQUAL, value, value)
                : Signatures.call(
                        Scalar.IN,
                        order.values()
                                .take(count)
                                .<TypedExpression>map(Expressions::literal)
                                .prepend(value));
    }

    /** The first operand that no other one beats. A null among them leaves every branch untaken. */
    private TypedExpression extreme(Scalar function, List<TypedExpression> operands) {
        return Signatures.call(
                Scalar.CASE,
                operands.flatMap(operand -> List.of(
                        Expressions.and(operands.remove(operand)
                                .map(other -> function == Scalar.LEAST
                                        ? before(operand, other, true)
                                        : before(other, operand, true))),
                        operand)));
    }
}
