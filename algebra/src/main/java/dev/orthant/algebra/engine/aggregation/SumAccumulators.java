package dev.orthant.algebra.engine.aggregation;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.Bits;
import dev.orthant.algebra.column.DoubleVector;
import dev.orthant.algebra.column.LongVector;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The accumulators that add. No sum overflows on the way, so an error depends on the result and not on the order of cells. */
final class SumAccumulators {
    private SumAccumulators() {}

    /** Integers or scaled decimals whose bounds show that any sum of them fits. */
    static class Longs extends Accumulator implements AccumulatorFeed.OfOffsets {
        final long[] sums;
        private final Type type;

        Longs(Type type, int groups) {
            this(type, groups, others -> new Longs(type, others));
        }

        Longs(Type type, int groups, IntFunction<Accumulator> factory) {
            super(groups, factory);
            this.type = type;
            sums = new long[groups + 1];
        }

        @Override
        void add(int[] numbers, int count, Batch[] arguments) {
            long[] values = arguments[0].longs;
            for (int i = 0; i < count; i++) {
                sums[numbers[i]] += values[i];
            }
        }

        @Override
        public void add(int[] numbers, int count, int[] offsets, long base) {
            for (int i = 0; i < count; i++) {
                sums[numbers[i]] += base + offsets[i];
            }
        }

        @Override
        final void combine(int[] numbers, Accumulator others, Rows from) {
            long[] parts = ((Longs) others).sums;
            for (int i = 0; i < from.count(); i++) {
                sums[numbers[i]] += parts[from.get(i)];
            }
        }

        @Override
        final Vector finish(Aggregate aggregate, long @Nullable [] counts) {
            if (counts != null && isMean(aggregate)) {
                double unit = BigDecimal.TEN.pow(type.scale()).doubleValue();
                double[] averages = new double[groups];
                Arrays.setAll(averages, group -> sums[group] / (counts[group] * unit));
                return DoubleVector.of(averages);
            }
            long[] empty = Bits.allocate(groups);
            for (int group = 0; counts != null && group < groups; group++) {
                if (counts[group] == 0) {
                    Bits.set(empty, group);
                }
            }
            return LongVector.of(aggregate.type(), Arrays.copyOf(sums, groups), empty);
        }
    }

    static final class Counts extends Longs {
        Counts(int groups) {
            super(Type.INTEGER, groups, Counts::new);
        }

        @Override
        void add(int[] numbers, int count, Batch[] arguments) {
            count(numbers, count);
        }

        @Override
        public void add(int[] numbers, int count, int[] offsets, long base) {
            count(numbers, count);
        }

        private void count(int[] numbers, int count) {
            for (int i = 0; i < count; i++) {
                sums[numbers[i]]++;
            }
        }
    }

    static final class Doubles extends Accumulator {
        private final double[] sums;

        Doubles(int groups) {
            super(groups, Doubles::new);
            sums = new double[groups + 1];
        }

        @Override
        void add(int[] numbers, int count, Batch[] arguments) {
            double[] values = arguments[0].doubles;
            for (int i = 0; i < count; i++) {
                sums[numbers[i]] += values[i];
            }
        }

        @Override
        void combine(int[] numbers, Accumulator others, Rows from) {
            double[] parts = ((Doubles) others).sums;
            for (int i = 0; i < from.count(); i++) {
                sums[numbers[i]] += parts[from.get(i)];
            }
        }

        @Override
        Vector finish(Aggregate aggregate, long @Nullable [] counts) {
            boolean average = isMean(aggregate);
            double[] values = Arrays.copyOf(sums, groups);
            for (int group = 0; counts != null && group < groups; group++) {
                values[group] = counts[group] == 0 ? Double.NaN : average ? sums[group] / counts[group] : sums[group];
            }
            return DoubleVector.of(values);
        }
    }
}
