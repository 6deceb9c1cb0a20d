package dev.orthant.algebra.plan.expression;

import static dev.orthant.algebra.plan.expression.Expressions.call;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import io.vavr.collection.List;

/**
 * The columns that hold {@link AggregateState#MOMENTS} for each part of a group, and how they combine.
 *
 * @param means of each argument
 * @param variances of a sample, so null for a part with one value; of two arguments, their covariances
 * @param filter which parts count
 */
public record AggregateMoments(
        TypedExpression counts, List<Means> means, TypedExpression variances, TypedExpression filter) {
    private static final TypedExpression ZERO = Expressions.literal(0L);
    private static final TypedExpression ONE = Expressions.literal(1L);

    /**
     * Each mean as a number among or near its part's values, and its distance from that. One double would lose the last
     * digits of a mean that lies far from zero.
     */
    public record Means(TypedExpression bases, TypedExpression offsets) {}

    /** The aggregate of a sample that has the same moments as this one. */
    public static Aggregate ofSample(Aggregate aggregate) {
        return aggregate.arguments().size() == 1 ? BuiltInAggregate.VARIANCE.like(aggregate) : aggregate;
    }

    /**
     * The number nearest to zero between the least and the greatest of the values that this aggregate of one argument
     * reads. Subtracting it from them never overflows, and leaves small numbers if they lie close together.
     */
    public static TypedExpression base(Aggregate values) {
        TypedExpression least = BuiltInAggregate.MIN.like(values);
        TypedExpression greatest = BuiltInAggregate.MAX.like(values);
        TypedExpression zero = Signatures.cast(ZERO, least.type());
        return call(
                Scalar.CASE,
                call(Scalar.GREATER, least, zero),
                least,
                call(Scalar.LESS, greatest, zero),
                greatest,
                Expressions.isNotNull(least),
                zero);
    }

    /** The mean of the whole group. */
    public Means mean(Means parts) {
        return new Means(base(sum(parts.bases)), call(Scalar.DIVIDE, sum(times(counts, fromBase(parts))), sum(counts)));
    }

    /** The products within the parts, and those of the parts' distances from the group's means, finished by the function. */
    public TypedExpression variance(BuiltInAggregate function) {
        List<TypedExpression> distances = means.map(parts -> minus(fromBase(parts), mean(parts).offsets));
        TypedExpression within =
                call(Scalar.CASE, call(Scalar.GREATER, counts, ONE), times(minus(counts, ONE), variances), ZERO);
        TypedExpression products = call(Scalar.ADD, within, times(counts, times(distances.head(), distances.last())));
        return unlessLost(finish(function, sum(products), sum(counts)), products, counts, filter);
    }

    /** The function's result, from a group's sum of products and its count. */
    public static TypedExpression finish(BuiltInAggregate function, TypedExpression products, TypedExpression count) {
        long correction = function.correction();
        return call(Scalar.DIVIDE, products, correction == 0 ? count : minus(count, Expressions.literal(correction)));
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

    /** How far each part's mean is from the base of the whole group. */
    private TypedExpression fromBase(Means parts) {
        return call(Scalar.ADD, minus(parts.bases, base(sum(parts.bases))), parts.offsets);
    }

    private Aggregate sum(TypedExpression column) {
        return Signatures.aggregate(BuiltInAggregate.SUM, column, filter);
    }

    private static TypedExpression minus(TypedExpression first, TypedExpression second) {
        return call(Scalar.SUBTRACT, first, second);
    }

    private static TypedExpression times(TypedExpression first, TypedExpression second) {
        return call(Scalar.MULTIPLY, first, second);
    }
}
