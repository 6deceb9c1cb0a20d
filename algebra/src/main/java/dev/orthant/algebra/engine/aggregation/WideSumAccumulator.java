package dev.orthant.algebra.engine.aggregation;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.PhysicalType;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.column.WideSum;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import org.jspecify.annotations.Nullable;

/** Sums of integers or decimals that may pass a {@code long}. The parts of each {@link WideSum} have an array each. */
final class WideSumAccumulator extends Accumulator {

    private final Type type;

    /** The sums of each 32 bits, the lowest first. The last is signed, and the first doubled as in {@link SumAccumulators.Longs}. */
    private final long[][] limbs;

    WideSumAccumulator(VectorStatistics statistics, int groups) {
        super(groups, others -> new WideSumAccumulator(statistics, others));
        type = statistics.type();
        limbs = new long[statistics.storage() == PhysicalType.WIDE ? 4 : 2][groups + 1];
    }

    @Override
    void add(int[] numbers, int count, Batch[] arguments) {
        boolean wide = limbs.length > 2;
        long[] lows = arguments[0].longs;
        long[] first = limbs[0];
        for (int i = 0; i < count; i++) {
            first[numbers[i]] = (first[numbers[i]] + 2 * (lows[i] & WideSum.LOW_HALF)) | 1;
        }
        add(numbers, count, lows, Integer.SIZE, wide ? WideSum.LOW_HALF : -1, limbs[1]);
        if (wide) {
            add(numbers, count, arguments[0].highs, 0, WideSum.LOW_HALF, limbs[2]);
            add(numbers, count, arguments[0].highs, Integer.SIZE, -1, limbs[3]);
        }
    }

    private static void add(int[] numbers, int count, long[] values, int shift, long mask, long[] sums) {
        for (int i = 0; i < count; i++) {
            sums[numbers[i]] += (values[i] >> shift) & mask;
        }
    }

    @Override
    void combine(int[] numbers, Accumulator others, Rows from) {
        for (int limb = 0; limb < limbs.length; limb++) {
            long[] parts = ((WideSumAccumulator) others).limbs[limb];
            for (int i = 0; i < from.count(); i++) {
                long own = limbs[limb][numbers[i]];
                limbs[limb][numbers[i]] =
                        limb == 0 ? SumAccumulators.Longs.merged(own, parts[from.get(i)]) : own + parts[from.get(i)];
            }
        }
    }

    @Override
    Vector finish(Aggregate aggregate, long @Nullable [] counts) {
        ExactSums sums = new ExactSums(type, aggregate.type(), groups);
        WideSum sum = new WideSum();
        boolean wide = limbs.length > 2;
        for (int group = 0; group < groups; group++) {
            sum.set(limbs[0][group] >>> 1, limbs[1][group], wide ? limbs[2][group] : 0, wide ? limbs[3][group] : 0);
            sums.set(group, sum.top(), sum.high(), sum.low(), (int)
                    (counts == null ? limbs[0][group] & 1 : counts[group]));
        }
        return sums.finish();
    }
}
