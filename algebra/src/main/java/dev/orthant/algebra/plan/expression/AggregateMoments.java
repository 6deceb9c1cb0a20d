package dev.orthant.algebra.plan.expression;

import static dev.orthant.algebra.plan.expression.Expressions.call;

import dev.orthant.algebra.model.Type;
import io.vavr.collection.List;

/**
 * The columns that hold {@link AggregateState#MOMENTS} for each part of a group, and how they combine.
 *
 * @param variances of a sample, so null for a part with one value
 * @param filter which parts count
 */
public record AggregateMoments(
        TypedExpression counts, TypedExpression means, TypedExpression variances, TypedExpression filter) {
    private static final TypedExpression ZERO = Expressions.literal(0L);
    private static final TypedExpression ONE = Expressions.literal(1L);

    /** The mean of the whole group. */
    public TypedExpression mean() {
        return call(Scalar.ADD, least(), centre());
    }

    /** The squared deviations within the parts, and those of the parts' means from the group's, finished by the function. */
    public TypedExpression variance(BuiltInAggregate function) {
        TypedExpression distance = minus(minus(means, least()), centre());
        TypedExpression within =
                call(Scalar.CASE, call(Scalar.GREATER, counts, ONE), times(minus(counts, ONE), variances), ZERO);
        TypedExpression squares = call(Scalar.ADD, within, times(counts, times(distance, distance)));
        return unlessLost(finish(function, sum(squares), sum(counts)), squares, counts, filter);
    }

    /** The function's result, from a group's squared deviations and its count. */
    public static TypedExpression finish(BuiltInAggregate function, TypedExpression squares, TypedExpression count) {
        long correction = function.correction();
        return call(Scalar.DIVIDE, squares, correction == 0 ? count : minus(count, Expressions.literal(correction)));
    }

    /** Null if some part has values but no result. Its double has overflowed, and a sum must not skip it. */
    public static TypedExpression unlessLost(
            TypedExpression result, TypedExpression part, TypedExpression count, TypedExpression filter) {
        TypedExpression lost =
                Expressions.and(List.of(filter, call(Scalar.GREATER, count, ZERO), call(Scalar.IS_NULL, part)));
        TypedExpression losses = Signatures.aggregate(BuiltInAggregate.COUNT, List.empty(), lost);
        return call(
                Scalar.CASE, call(Scalar.EQUAL, losses, ZERO), result, new TypedExpression.Literal(null, Type.DOUBLE));
    }

    /** Means are measured from the least of them, so that large ones that lie close together lose no digits. */
    private TypedExpression least() {
        return Signatures.aggregate(BuiltInAggregate.MIN, means, filter);
    }

    private TypedExpression centre() {
        return call(Scalar.DIVIDE, sum(times(counts, minus(means, least()))), sum(counts));
    }

    private TypedExpression sum(TypedExpression column) {
        return Signatures.aggregate(BuiltInAggregate.SUM, column, filter);
    }

    private static TypedExpression minus(TypedExpression first, TypedExpression second) {
        return call(Scalar.SUBTRACT, first, second);
    }

    private static TypedExpression times(TypedExpression first, TypedExpression second) {
        return call(Scalar.MULTIPLY, first, second);
    }
}
