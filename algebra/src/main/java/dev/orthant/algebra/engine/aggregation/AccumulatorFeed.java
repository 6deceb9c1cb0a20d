package dev.orthant.algebra.engine.aggregation;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.Bits;
import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.SequenceVector;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.engine.kernel.Kernel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Hands the values of some arguments to the accumulators of the aggregates that read them. One thread owns it. */
final class AccumulatorFeed {
    /** An accumulator that can take a narrow column as it is stored, which saves the loop that widens it. */
    interface OfOffsets {
        void add(int[] numbers, int count, int[] offsets, long base);
    }

    /**
     * The accumulator of one aggregate.
     *
     * @param contenders for a min or max that other aggregates filter on: marks the cells that may hold it
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Target(Accumulator accumulator, long @Nullable [] contenders) {}

    private final List<Target> targets;
    private final Kernel[] kernels;
    private final Batch[] batches;
    private final @Nullable KeyVector offsets;
    private final int spare;

    /** Prepares to feed them. {@code column} is their one argument, if that is no more than a column. */
    AccumulatorFeed(List<Target> targets, List<Kernel> arguments, @Nullable Vector column) {
        this.targets = targets;
        kernels = arguments.toArray(Kernel[]::new);
        batches = new Batch[kernels.length];
        spare = targets.get(0).accumulator.groups;
        boolean narrow = targets.stream()
                .allMatch(target -> target.accumulator instanceof OfOffsets && target.contenders == null);
        offsets =
                narrow && column instanceof KeyVector keys && keys.dictionary() instanceof SequenceVector ? keys : null;
    }

    void feed(Rows rows, int[] numbers) {
        Rows scratch = rows.borrow();
        if (offsets != null) {
            feedOffsets(offsets, rows, numbers, scratch.list);
        } else {
            feedValues(rows, numbers, scratch.list);
        }
        scratch.release();
    }

    private void feedValues(Rows rows, int[] numbers, int[] buffer) {
        int[] chosen = numbers;
        for (int index = 0; index < kernels.length; index++) {
            batches[index] = kernels[index].evaluate(rows);
            chosen = batches[index].hasNulls ? spareWhereNull(chosen, batches[index], rows.count(), buffer) : chosen;
        }
        for (Target target : targets) {
            if (target.contenders != null && target.accumulator instanceof MinMaxAccumulator extremes) {
                extremes.addAndMark(chosen, rows, batches[0], target.contenders);
                continue;
            }
            target.accumulator.add(chosen, rows.count(), batches);
            if (target.contenders != null) {
                Bits.setAll(target.contenders, rows);
            }
        }
    }

    private int[] spareWhereNull(int[] numbers, Batch values, int count, int[] buffer) {
        for (int i = 0; i < count; i++) {
            buffer[i] = numbers[i] ^ ((numbers[i] ^ spare) & -values.nullFlag(i));
        }
        return buffer;
    }

    private void feedOffsets(KeyVector column, Rows rows, int[] numbers, int[] buffer) {
        int count = rows.count();
        Rows scratch = rows.borrow();
        int[] codes = scratch.list;
        column.codes().read(rows, codes);
        int[] chosen = numbers;
        if (column.statistics().nullable()) {
            int last = column.nullCode() - 1;
            for (int i = 0; i < count; i++) {
                int isNull = (last - codes[i]) >> 31;
                buffer[i] = (spare & isNull) | (numbers[i] & ~isNull);
            }
            chosen = buffer;
        }
        for (Target target : targets) {
            ((OfOffsets) target.accumulator)
                    .add(chosen, count, codes, column.statistics().least());
        }
        scratch.release();
    }
}
