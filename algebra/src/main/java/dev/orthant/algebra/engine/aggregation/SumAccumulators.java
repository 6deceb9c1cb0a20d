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
import org.jspecify.annotations.Nullable;

/** The accumulators that add. No sum overflows on the way, so an error depends on the result and not on the order of cells. */
final class SumAccumulators {
    private SumAccumulators() {}

    /** Integers or scaled decimals whose bounds show that twice any sum of them fits. */
    static final class Longs extends Accumulator implements AccumulatorFeed.OfOffsets {
        /** If a group may have no value: twice the sum, and in the lowest bit whether it has one. That spares a count. */
        private final long[] sums;

        private final Type type;
        private final boolean mayBeEmpty;

        Longs(Type type, boolean mayBeEmpty, int groups) {
            super(groups, others -> new Longs(type, mayBeEmpty, others));
            this.type = type;
            this.mayBeEmpty = mayBeEmpty;
            sums = new long[groups + 1];
        }

        @Override
        void add(int[] numbers, int count, Batch[] arguments) {
            long[] values = arguments[0].longs;
            if (mayBeEmpty) {
                for (int i = 0; i < count; i++) {
                    sums[numbers[i]] = (sums[numbers[i]] + 2 * values[i]) | 1;
                }
            } else {
                for (int i = 0; i < count; i++) {
                    sums[numbers[i]] += values[i];
                }
            }
        }

        @Override
        public void add(int[] numbers, int count, int[] offsets, long base) {
            if (mayBeEmpty) {
                for (int i = 0; i < count; i++) {
                    sums[numbers[i]] = (sums[numbers[i]] + 2 * (base + offsets[i])) | 1;
                }
            } else {
                for (int i = 0; i < count; i++) {
                    sums[numbers[i]] += base + offsets[i];
                }
            }
        }

        @Override
        void combine(int[] numbers, Accumulator others, Rows from) {
            long[] parts = ((Longs) others).sums;
            for (int i = 0; i < from.count(); i++) {
                long part = parts[from.get(i)];
                sums[numbers[i]] = mayBeEmpty ? merged(sums[numbers[i]], part) : sums[numbers[i]] + part;
            }
        }

        /** Adds two doubled sums, and keeps the lowest bit of either. */
        static long merged(long sum, long other) {
            return (sum + (other & ~1L)) | (other & 1);
        }

        @Override
        Vector finish(Aggregate aggregate, long @Nullable [] counts) {
            int shift = mayBeEmpty ? 1 : 0;
            if (counts != null) {
                double unit = BigDecimal.TEN.pow(type.scale()).doubleValue();
                double[] averages = new double[groups];
                for (int group = 0; group < groups; group++) {
                    averages[group] = (sums[group] >> shift) / (counts[group] * unit);
                }
                return DoubleVector.of(averages);
            }
            long[] values = new long[groups];
            long[] empty = Bits.allocate(groups);
            for (int group = 0; group < groups; group++) {
                values[group] = sums[group] >> shift;
                if (mayBeEmpty && sums[group] == 0) {
                    Bits.set(empty, group);
                }
            }
            return LongVector.of(aggregate.type(), values, empty);
        }
    }

    static final class Counts extends Accumulator implements AccumulatorFeed.OfOffsets {
        private final int[] counts;

        Counts(int groups) {
            super(groups, Counts::new);
            counts = new int[groups + 1];
        }

        /** The same count in each group. */
        static Counts filled(int groups, int count) {
            Counts filled = new Counts(groups);
            Arrays.fill(filled.counts, 0, groups, count);
            return filled;
        }

        /** A bit for each of so many groups that has a cell, where state {@code n} is one of group {@code n % size}. */
        long[] occupied(int size) {
            long[] occupied = Bits.allocate(size);
            for (int first = 0; first < groups; first += size) {
                for (int group = 0; group < size; group++) {
                    occupied[group >>> 6] |= (long) (-counts[first + group] >>> 31) << group;
                }
            }
            return occupied;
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
                counts[numbers[i]]++;
            }
        }

        @Override
        void combine(int[] numbers, Accumulator others, Rows from) {
            int[] parts = ((Counts) others).counts;
            for (int i = 0; i < from.count(); i++) {
                counts[numbers[i]] += parts[from.get(i)];
            }
        }

        long[] longs() {
            long[] result = new long[groups];
            for (int group = 0; group < groups; group++) {
                result[group] = counts[group];
            }
            return result;
        }

        @Override
        Vector finish(Aggregate aggregate, long @Nullable [] unused) {
            return LongVector.of(Type.INTEGER, longs(), null);
        }
    }

    /** A sum starts as -0.0, which no value is and no addition gives. So that stands for a group without values. */
    static final class Doubles extends Accumulator {
        private final double[] sums;

        Doubles(int groups) {
            super(groups, Doubles::new);
            sums = new double[groups + 1];
            Arrays.fill(sums, -0.0);
        }

        @Override
        void add(int[] numbers, int count, Batch[] arguments) {
            double[] values = arguments[0].doubles;
            for (int i = 0; i < count; i++) {
                sums[numbers[i]] += values[i] + 0.0;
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
            double[] values = new double[groups];
            for (int group = 0; group < groups; group++) {
                boolean empty = Double.doubleToRawLongBits(sums[group]) == Long.MIN_VALUE;
                values[group] = empty ? Double.NaN : counts == null ? sums[group] : sums[group] / counts[group];
            }
            return DoubleVector.of(values);
        }
    }
}
