package dev.orthant.algebra.engine.aggregation;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.DoubleVector;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The count, the sum and the sum of squares of exact numbers that lie close together, measured from the least possible. */
final class NarrowMoments extends Accumulator implements AccumulatorFeed.OfOffsets {
    private final VectorStatistics statistics;
    private final int[] buffer = new int[Rows.BATCH];

    /** Each sum, with the count in its low half. */
    private final long[] sums;

    private final long[] squares;

    NarrowMoments(VectorStatistics statistics, int groups) {
        super(groups, others -> new NarrowMoments(statistics, others));
        this.statistics = statistics;
        sums = new long[groups + 1];
        squares = new long[groups + 1];
    }

    /** Whether the sum of so many such values fits half a {@code long}. That of their squares then fits a whole one. */
    static boolean fits(VectorStatistics statistics, int cells) {
        return statistics.spansLessThan(Integer.MAX_VALUE / Math.max(1, cells));
    }

    @Override
    void add(int[] numbers, int count, Batch[] arguments) {
        arguments[0].offsets(count, statistics.least(), 0, buffer);
        add(numbers, count, buffer, statistics.least());
    }

    @Override
    public void add(int[] numbers, int count, int[] offsets, long base) {
        for (int i = 0; i < count; i++) {
            sums[numbers[i]] += ((long) offsets[i] << Integer.SIZE) + 1;
        }
        for (int i = 0; i < count; i++) {
            squares[numbers[i]] += (long) offsets[i] * offsets[i];
        }
    }

    @Override
    void combine(int[] numbers, Accumulator others, Rows from) {
        NarrowMoments parts = (NarrowMoments) others;
        for (int i = 0; i < from.count(); i++) {
            sums[numbers[i]] += parts.sums[from.get(i)];
            squares[numbers[i]] += parts.squares[from.get(i)];
        }
    }

    @Override
    Vector finish(Aggregate aggregate, long @Nullable [] unused) {
        long correction = BuiltInAggregate.of(aggregate).correction();
        double unit = BigDecimal.TEN.pow(2 * statistics.type().scale()).doubleValue();
        double[] values = new double[groups];
        for (int group = 0; group < groups; group++) {
            long count = (int) sums[group];
            long sum = sums[group] >> Integer.SIZE;
            values[group] = count > correction
                    ? (count * squares[group] - sum * sum) / ((double) (count * (count - correction)) * unit)
                    : Double.NaN;
        }
        return DoubleVector.of(values);
    }
}
