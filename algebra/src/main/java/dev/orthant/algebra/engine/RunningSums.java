package dev.orthant.algebra.engine;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.Bits;
import dev.orthant.algebra.column.DoubleVector;
import dev.orthant.algebra.column.LongVector;
import dev.orthant.algebra.column.PhysicalType;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Runs;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.WideSum;
import dev.orthant.algebra.column.WideVector;
import dev.orthant.algebra.engine.aggregation.ExactSums;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Window;
import dev.orthant.algebra.plan.expression.WindowFunction;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.BiConsumer;

/** Sums and averages over the last cells of a partition, in linear time however many those are. */
final class RunningSums {
    private final Scheduler scheduler;
    private final Vector values;
    private final Runs partitions;
    private final Frames frames;
    private final Type type;
    private final boolean average;

    /** How many values each sum has, or 0 if it is null. */
    private final int[] counts;

    /** Prepares to sum values that are in the window's order. */
    RunningSums(Scheduler scheduler, Window window, Vector values, Runs partitions, Frames frames) {
        this.scheduler = scheduler;
        this.values = values;
        this.partitions = partitions;
        this.frames = frames;
        type = window.heading().member(window.member()).type();
        average = window.function() == WindowFunction.RUNNING_AVG;
        counts = new int[values.size()];
        long[] present = Frames.present(scheduler, values);
        partitions.forEach(scheduler, () -> (from, to) -> {
            for (int place = from, left = from, count = 0; place < to; place++) {
                count += Bits.get(present, place) ? 1 : 0;
                for (int start = frames.start(from, place); left < start; left++) {
                    count -= Bits.get(present, left) ? 1 : 0;
                }
                counts[place] = place - from + 1 < frames.fewest ? 0 : count;
            }
        });
    }

    Vector run() {
        if (values.statistics().storage() == PhysicalType.DOUBLE) {
            return doubles();
        }
        return values.statistics().sumFits(Math.min(frames.widest, counts.length)) ? longs() : wide();
    }

    /** Hands over the values a batch at a time. */
    private void read(BiConsumer<Rows, Batch> reader) {
        scheduler.share(Table.of(counts.length), () -> {
            Batch batch = new Batch(values.statistics());
            return rows -> {
                values.read(rows, batch);
                reader.accept(rows, batch);
            };
        });
    }

    /** Each sum is the difference of two totals so far. Those may wrap round, since the difference fits. */
    private Vector longs() {
        long[] sums = new long[counts.length];
        read((rows, batch) -> {
            for (int i = 0; i < rows.count(); i++) {
                sums[rows.start() + i] = batch.isNull(i) ? 0 : batch.longs[i];
            }
        });
        partitions.forEach(scheduler, () -> (from, to) -> {
            long total = 0;
            for (int place = from; place < to; place++) {
                total += sums[place];
                sums[place] = total;
            }
            for (int place = frames.isCumulative() ? -1 : to - 1; place >= from; place--) {
                int start = frames.start(from, place);
                sums[place] -= start == from ? 0 : sums[start - 1];
            }
        });
        if (average) {
            double unit = BigDecimal.TEN.pow(values.type().scale()).doubleValue();
            double[] averages = new double[sums.length];
            Arrays.setAll(averages, place -> sums[place] / (counts[place] * unit));
            return DoubleVector.of(averages);
        }
        long[] nulls = Bits.allocate(sums.length);
        for (int place = 0; place < sums.length; place++) {
            if (counts[place] == 0) {
                Bits.set(nulls, place);
            }
        }
        return LongVector.of(type, sums, nulls);
    }

    /** On one thread, so that an overflow is reported for the same cell each time. */
    private Vector wide() {
        long[] halves = WideVector.allocate(counts.length);
        read((rows, batch) -> {
            for (int i = 0; i < rows.count(); i++) {
                halves[2 * (rows.start() + i)] = batch.isNull(i) ? 0 : batch.high(i);
                halves[2 * (rows.start() + i) + 1] = batch.isNull(i) ? 0 : batch.longs[i];
            }
        });
        ExactSums sums = new ExactSums(values.type(), type, counts.length);
        partitions.forEach(scheduler.alone(), () -> (from, to) -> {
            WideSum sum = new WideSum();
            for (int place = from, left = from; place < to; place++) {
                sum.add(1, halves[2 * place], halves[2 * place + 1]);
                for (int start = frames.start(from, place); left < start; left++) {
                    sum.add(-1, halves[2 * left], halves[2 * left + 1]);
                }
                sums.set(place, sum.top(), sum.high(), sum.low(), counts[place]);
            }
        });
        return sums.finish();
    }

    /**
     * Subtracting a double that has left the window would leave its rounding error behind. So a partition is cut into
     * blocks, and each sum is the end of one block plus the start of the next. A block ends when its first cell leaves.
     */
    private Vector doubles() {
        double[] own = new double[counts.length];
        read((rows, batch) -> {
            for (int i = 0; i < rows.count(); i++) {
                own[rows.start() + i] = batch.isNull(i) ? 0 : batch.doubles[i];
            }
        });
        double[] sums = new double[own.length];
        partitions.forEach(scheduler, () -> (from, to) -> {
            double head = 0;
            for (int place = from, block = from; place < to; place++) {
                int start = frames.start(from, place);
                if (start > block) {
                    // The next block needs the sum of each end of this one, and no longer its values.
                    for (int earlier = place - 2; earlier >= start; earlier--) {
                        own[earlier] += own[earlier + 1];
                    }
                    block = place;
                    head = 0;
                }
                head += own[place];
                double sum = head + (start < block ? own[start] : 0);
                sums[place] = counts[place] == 0 ? Double.NaN : average ? sum / counts[place] : sum;
            }
        });
        return DoubleVector.of(sums);
    }
}
