package dev.orthant.algebra;

import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.plan.expression.WindowFunction;
import java.util.List;

/** The window functions, for {@code derive}, {@code select} and {@code where}. Each reads one granularity. */
public final class Windows {
    private Windows() {}

    /** 1 for the first in this order. Ties share a rank and leave a gap; null has none. */
    public static Call<Long> rank(Order order) {
        return Call.of(WindowFunction.RANK, order instanceof Descending, List.of(Arguments.expression(order)));
    }

    /** The same without the gaps: ties share a rank, and the next value has the next one. */
    public static Call<Long> denseRank(Order order) {
        return Call.of(WindowFunction.DENSE_RANK, order instanceof Descending, List.of(Arguments.expression(order)));
    }

    /** The bucket of the cell, of this many equal ones, counted from the least value. The first take the remainder. */
    public static Call<Long> ntile(Expression<?> value, long runs) {
        return Call.of(WindowFunction.NTILE, false, List.of(value, Expression.constant(runs)));
    }

    /** The cumulative sum. Like the functions below, it needs {@link Call#along}. */
    public static <N extends Number> Call<N> cumulative(Expression<N> number) {
        return Call.of(WindowFunction.CUMULATIVE, false, List.of(number));
    }

    /** The sum over this many cells up to the current one, and null until there are that many. */
    public static <N extends Number> Call<N> runningSum(Expression<N> number, long cells) {
        return Call.of(WindowFunction.RUNNING_SUM, false, List.of(number, Expression.constant(cells)));
    }

    public static Call<Double> runningAvg(Expression<? extends Number> number, long cells) {
        return Call.of(WindowFunction.RUNNING_AVG, false, List.of(number, Expression.constant(cells)));
    }

    /** The sum over the cells of this many calendar periods, up to the current cell. Its {@code along} starts with the time. */
    public static <N extends Number> Call<N> runningSum(Expression<N> number, long periods, Period unit) {
        return Call.of(WindowFunction.RUNNING_SUM, number, periods, unit);
    }

    public static Call<Double> runningAvg(Expression<? extends Number> number, long periods, Period unit) {
        return Call.of(WindowFunction.RUNNING_AVG, number, periods, unit);
    }

    /** The value in the cell before, however far back that is. For the period before, use {@link Expression#at}. */
    public static <T> Call<T> previous(Expression<T> value) {
        return Call.of(WindowFunction.PREVIOUS, false, List.of(value));
    }

    /** The value in the cell after. */
    public static <T> Call<T> next(Expression<T> value) {
        return Call.of(WindowFunction.NEXT, false, List.of(value));
    }

    /** The last value so far that is not null, which may be the cell's own. */
    public static <T> Call<T> carry(Expression<T> value) {
        return Call.of(WindowFunction.CARRY, false, List.of(value));
    }
}
