package dev.orthant.algebra;

import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import java.util.List;
import java.util.stream.Stream;

/**
 * The built-in aggregates. They skip nulls; over no values the counts are 0 and the others null. An aggregate may hold
 * others of the same group: {@code sum(sales).where(price.eq(min(price)))}.
 */
public final class Aggregates {
    private Aggregates() {}

    /** The number of cells. */
    public static Call<Long> count() {
        return Call.of(BuiltInAggregate.COUNT, List.of());
    }

    /** The number of values that are not null. */
    public static Call<Long> count(Expression<?> value) {
        return Call.of(BuiltInAggregate.COUNT, List.of(value));
    }

    public static Call<Long> countDistinct(Expression<?> value) {
        return Call.of(BuiltInAggregate.COUNT_DISTINCT, List.of(value));
    }

    /** The number of different combinations. One with a null is skipped. */
    public static Call<Long> countDistinct(Expression<?> first, Expression<?> second, Expression<?>... more) {
        return Call.of(
                BuiltInAggregate.COUNT_DISTINCT,
                Stream.concat(Stream.of(first, second), Stream.of(more)).toList());
    }

    /** Exact for integers and decimals. A sum that does not fit is an error, whatever the order of the cells. */
    public static <N extends Number> Call<N> sum(Expression<N> number) {
        return Call.of(BuiltInAggregate.SUM, List.of(number));
    }

    public static <N extends Number> Call<N> sumDistinct(Expression<N> number) {
        return Call.of(BuiltInAggregate.SUM_DISTINCT, List.of(number));
    }

    public static Call<Double> avg(Expression<? extends Number> number) {
        return Call.of(BuiltInAggregate.AVG, List.of(number));
    }

    public static Call<Double> avgDistinct(Expression<? extends Number> number) {
        return Call.of(BuiltInAggregate.AVG_DISTINCT, List.of(number));
    }

    public static <T> Call<T> min(Expression<T> value) {
        return Call.of(BuiltInAggregate.MIN, List.of(value));
    }

    public static <T> Call<T> max(Expression<T> value) {
        return Call.of(BuiltInAggregate.MAX, List.of(value));
    }

    /** The value where {@code by} is least, and the least such value on a tie. A pair with a null is skipped. */
    public static <T> Call<T> argMin(Expression<T> value, Expression<?> by) {
        return Call.of(BuiltInAggregate.ARG_MIN, List.of(value, by));
    }

    /** The value where {@code by} is greatest, and the least such value on a tie. A pair with a null is skipped. */
    public static <T> Call<T> argMax(Expression<T> value, Expression<?> by) {
        return Call.of(BuiltInAggregate.ARG_MAX, List.of(value, by));
    }

    /** The sample standard deviation, which is null for one value. */
    public static Call<Double> stddev(Expression<? extends Number> number) {
        return Call.of(BuiltInAggregate.STDDEV, List.of(number));
    }

    /** The population standard deviation, which is 0 for one value. */
    public static Call<Double> stddevPop(Expression<? extends Number> number) {
        return Call.of(BuiltInAggregate.STDDEV_POP, List.of(number));
    }

    /** The sample variance, which is null for one value. */
    public static Call<Double> variance(Expression<? extends Number> number) {
        return Call.of(BuiltInAggregate.VARIANCE, List.of(number));
    }

    /** The population variance, which is 0 for one value. */
    public static Call<Double> variancePop(Expression<? extends Number> number) {
        return Call.of(BuiltInAggregate.VARIANCE_POP, List.of(number));
    }

    /** The sample covariance, which is null for one pair. */
    public static Call<Double> covariance(Expression<? extends Number> x, Expression<? extends Number> y) {
        return Call.of(BuiltInAggregate.COVARIANCE, List.of(x, y));
    }

    /** Pearson's correlation, which is null if either does not vary. */
    public static Call<Double> corr(Expression<? extends Number> x, Expression<? extends Number> y) {
        return Call.of(BuiltInAggregate.CORR, List.of(x, y));
    }

    /** The slope of the least-squares line, which is null if {@code x} does not vary. */
    public static Call<Double> slope(Expression<? extends Number> y, Expression<? extends Number> x) {
        return Call.of(BuiltInAggregate.SLOPE, List.of(y, x));
    }

    /** The {@code y} of the least-squares line where {@code x} is 0. */
    public static Call<Double> intercept(Expression<? extends Number> y, Expression<? extends Number> x) {
        return Call.of(BuiltInAggregate.INTERCEPT, List.of(y, x));
    }

    public static Call<Double> median(Expression<? extends Number> number) {
        return Call.of(BuiltInAggregate.MEDIAN, List.of(number));
    }

    /** Interpolated between the two nearest values, for a fraction from 0 to 1. */
    public static Call<Double> quantile(Expression<? extends Number> number, double fraction) {
        return Call.of(BuiltInAggregate.QUANTILE, List.of(number, Expression.constant(fraction)));
    }

    /** The commonest value, and the least of them on a tie. */
    public static <T> Call<T> mode(Expression<T> value) {
        return Call.of(BuiltInAggregate.MODE, List.of(value));
    }

    /** The texts in ascending order, with the separator between them. */
    public static Call<String> stringAgg(Expression<String> text, String separator) {
        return Call.of(BuiltInAggregate.STRING_AGG, List.of(text, Expression.constant(separator)));
    }

    public static Call<Boolean> every(Expression<Boolean> condition) {
        return Call.of(BuiltInAggregate.EVERY, List.of(condition));
    }

    public static Call<Boolean> some(Expression<Boolean> condition) {
        return Call.of(BuiltInAggregate.SOME, List.of(condition));
    }
}
