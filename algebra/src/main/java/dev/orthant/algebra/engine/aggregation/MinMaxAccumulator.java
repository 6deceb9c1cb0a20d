package dev.orthant.algebra.engine.aggregation;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.Bits;
import dev.orthant.algebra.column.DoubleVector;
import dev.orthant.algebra.column.LongVector;
import dev.orthant.algebra.column.PhysicalType;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.plan.expression.TypedExpression;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The least or the greatest value of each group. Values are mapped to {@code long}s so that the greatest one wins. */
final class MinMaxAccumulator extends Accumulator implements AccumulatorFeed.OfOffsets {
    private static final long NONE = Long.MIN_VALUE;

    private final VectorStatistics statistics;
    private final long flip;
    private final long[] best;
    private final long[] converted;

    MinMaxAccumulator(VectorStatistics statistics, boolean least, int groups) {
        super(groups, others -> new MinMaxAccumulator(statistics, least, others));
        this.statistics = statistics;
        flip = least ? -1 : 0;
        converted = new long[statistics.storage() == PhysicalType.DOUBLE ? Rows.BATCH : 0];
        best = new long[groups + 1];
        Arrays.fill(best, NONE);
    }

    /** Whether some value with these statistics might be mistaken for no value. */
    static boolean isAmbiguous(VectorStatistics statistics) {
        return statistics.storage() == PhysicalType.LONG
                && (statistics.least() == Long.MIN_VALUE || statistics.greatest() == Long.MAX_VALUE);
    }

    @Override
    void add(int[] numbers, int count, Batch[] arguments) {
        long[] values = arguments[0].ordered(count, converted);
        for (int i = 0; i < count; i++) {
            long value = values[i] ^ flip;
            if (value > best[numbers[i]]) {
                best[numbers[i]] = value;
            }
        }
    }

    @Override
    public void add(int[] numbers, int count, int[] offsets, long base) {
        for (int i = 0; i < count; i++) {
            long value = (base + offsets[i]) ^ flip;
            if (value > best[numbers[i]]) {
                best[numbers[i]] = value;
            }
        }
    }

    /** Adds the cells, and marks those that are as good as any before them: the only ones that may have the extreme. */
    void addAndMark(int[] numbers, Rows rows, Batch argument, long[] contenders) {
        int count = rows.count();
        long[] values = argument.ordered(count, converted);
        for (int i = 0; i < count; i++) {
            long value = values[i] ^ flip;
            if (value >= best[numbers[i]]) {
                best[numbers[i]] = value;
                Bits.set(contenders, rows.get(i));
            }
        }
    }

    @Override
    void combine(int[] numbers, Accumulator others, Rows from) {
        long[] parts = ((MinMaxAccumulator) others).best;
        for (int i = 0; i < from.count(); i++) {
            best[numbers[i]] = Math.max(best[numbers[i]], parts[from.get(i)]);
        }
    }

    @Override
    Vector finish(TypedExpression.Aggregate aggregate, long @Nullable [] counts) {
        if (statistics.storage() == PhysicalType.DOUBLE) {
            double[] values = new double[groups];
            Arrays.setAll(
                    values, group -> best[group] == NONE ? Double.NaN : DoubleVector.ofOrdered(best[group] ^ flip));
            return DoubleVector.of(values);
        }

        long[] values = new long[groups];
        long[] empty = Bits.allocate(groups);
        for (int group = 0; group < groups; group++) {
            values[group] = best[group] ^ flip;
            if (counts == null ? best[group] == NONE : counts[group] == 0) {
                Bits.set(empty, group);
            }
        }
        return LongVector.of(aggregate.type(), values, empty);
    }
}
