package dev.orthant.algebra;

import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import java.util.List;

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

    /** Exact for integers and decimals. A sum that does not fit is an error, whatever the order of the cells. */
    public static <N extends Number> Call<N> sum(Expression<N> number) {
        return Call.of(BuiltInAggregate.SUM, List.of(number));
    }

    public static Call<Double> avg(Expression<? extends Number> number) {
        return Call.of(BuiltInAggregate.AVG, List.of(number));
    }

    public static <T> Call<T> min(Expression<T> value) {
        return Call.of(BuiltInAggregate.MIN, List.of(value));
    }

    public static <T> Call<T> max(Expression<T> value) {
        return Call.of(BuiltInAggregate.MAX, List.of(value));
    }

    /** The sample standard deviation, which is null for one value. */
    public static Call<Double> stddev(Expression<? extends Number> number) {
        return Call.of(BuiltInAggregate.STDDEV, List.of(number));
    }

    /** The sample variance, which is null for one value. */
    public static Call<Double> variance(Expression<? extends Number> number) {
        return Call.of(BuiltInAggregate.VARIANCE, List.of(number));
    }

    /** The population variance, which is 0 for one value. */
    public static Call<Double> variancePop(Expression<? extends Number> number) {
        return Call.of(BuiltInAggregate.VARIANCE_POP, List.of(number));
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

    public static Call<Boolean> every(Expression<Boolean> condition) {
        return Call.of(BuiltInAggregate.EVERY, List.of(condition));
    }

    public static Call<Boolean> some(Expression<Boolean> condition) {
        return Call.of(BuiltInAggregate.SOME, List.of(condition));
    }
}
