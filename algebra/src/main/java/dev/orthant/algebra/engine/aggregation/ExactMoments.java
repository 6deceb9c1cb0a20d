package dev.orthant.algebra.engine.aggregation;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.DoubleVector;
import dev.orthant.algebra.column.MemoryBudget;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The count, the sum and the sum of squares of exact numbers that lie close together, measured from the least possible. */
final class ExactMoments extends Accumulator implements AccumulatorFeed.OfOffsets {
    private final VectorStatistics statistics;

    /** Two numbers for each group: the sum, with the count in its low half, and the sum of squares. */
    private final long[] states;

    ExactMoments(VectorStatistics statistics, int groups) {
        super(groups, others -> new ExactMoments(statistics, others));
        this.statistics = statistics;
        states = new long[MemoryBudget.require(2 * (groups + 1L), 1)];
    }

    /** Whether the sum of so many such values fits half a {@code long}. That of their squares then fits a whole one. */
    static boolean fits(VectorStatistics statistics, int cells) {
        return statistics.spansLessThan(Integer.MAX_VALUE / Math.max(1, cells));
    }

    @Override
    void add(int[] numbers, int count, Batch[] arguments) {
        long[] values = arguments[0].longs;
        for (int i = 0; i < count; i++) {
            add(numbers[i], values[i] - statistics.least());
        }
    }

    @Override
    public void add(int[] numbers, int count, int[] offsets, long base) {
        for (int i = 0; i < count; i++) {
            add(numbers[i], offsets[i]);
        }
    }

    private void add(int group, long offset) {
        states[2 * group] += (offset << Integer.SIZE) + 1;
        states[2 * group + 1] += offset * offset;
    }

    @Override
    void combine(int[] numbers, Accumulator others, Rows from) {
        long[] parts = ((ExactMoments) others).states;
        for (int i = 0; i < from.count(); i++) {
            states[2 * numbers[i]] += parts[2 * from.get(i)];
            states[2 * numbers[i] + 1] += parts[2 * from.get(i) + 1];
        }
    }

    @Override
    Vector finish(Aggregate aggregate, long @Nullable [] unused) {
        long correction = BuiltInAggregate.of(aggregate).correction();
        double unit = BigDecimal.TEN.pow(2 * statistics.type().scale()).doubleValue();
        double[] values = new double[groups];
        for (int group = 0; group < groups; group++) {
            long count = (int) states[2 * group];
            long sum = states[2 * group] >> Integer.SIZE;
            values[group] = count > correction
                    ? (count * states[2 * group + 1] - sum * sum) / ((double) (count * (count - correction)) * unit)
                    : Double.NaN;
        }
        return DoubleVector.of(values);
    }
}
