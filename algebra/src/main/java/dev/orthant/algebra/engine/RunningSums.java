package dev.orthant.algebra.engine;

import dev.orthant.algebra.column.Bits;
import dev.orthant.algebra.column.DoubleVector;
import dev.orthant.algebra.column.LongVector;
import dev.orthant.algebra.column.PhysicalType;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorBuilder;
import dev.orthant.algebra.engine.aggregation.SumAccumulators;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Window;
import dev.orthant.algebra.plan.expression.WindowFunction;
import dev.orthant.algebra.value.Numbers;
import java.math.BigDecimal;
import java.util.Arrays;

/** Sums and averages over the last cells of a partition, in linear time however many those are. */
final class RunningSums {
    private final Vector values;
    private final int[] starts;
    private final Type type;
    private final boolean average;

    /** How many cells a sum needs, or 0 if it takes all so far. */
    private final long width;

    /** How many values that are not null stand before each place. */
    private final int[] counts;

    /**
     * Prepares to sum values that are in the window's order.
     *
     * @param starts where each one's partition starts
     */
    RunningSums(Window window, Vector values, int[] starts) {
        this.values = values;
        this.starts = starts;
        type = window.heading().member(window.member()).type();
        average = window.function() == WindowFunction.RUNNING_AVG;
        width = window.count();
        counts = new int[starts.length + 1];
        for (int place = 0; place < starts.length; place++) {
            counts[place + 1] = counts[place] + (values.statistics().nullable() && values.get(place) == null ? 0 : 1);
        }
    }

    Vector run() {
        if (values.statistics().storage() == PhysicalType.DOUBLE) {
            return doubles();
        }
        return values.statistics().sumFits(starts.length) ? longs() : wide();
    }

    /** The first place of the sum that ends at this one. */
    private int first(int place) {
        return width == 0 ? starts[place] : (int) Math.max(starts[place], place - width + 1);
    }

    /** How many values the sum has, or 0 if it is null. */
    private int count(int place) {
        return place - starts[place] + 1 < width ? 0 : counts[place + 1] - counts[first(place)];
    }

    private boolean isNull(int place) {
        return counts[place + 1] == counts[place];
    }

    private Vector longs() {
        long[] own = values.longs();
        long[] before = new long[own.length + 1];
        long[] sums = new long[own.length];
        long[] nulls = Bits.allocate(own.length);
        for (int place = 0; place < own.length; place++) {
            before[place + 1] = before[place] + (isNull(place) ? 0 : own[place]);
            sums[place] = before[place + 1] - before[first(place)];
            if (count(place) == 0) {
                Bits.set(nulls, place);
            }
        }
        if (!average) {
            return LongVector.of(type, sums, nulls);
        }
        double unit = BigDecimal.TEN.pow(values.type().scale()).doubleValue();
        double[] averages = new double[own.length];
        Arrays.setAll(averages, place -> sums[place] / (count(place) * unit));
        return DoubleVector.of(averages);
    }

    private Vector wide() {
        BigDecimal[] before = new BigDecimal[starts.length + 1];
        before[0] = BigDecimal.ZERO;
        VectorBuilder result = new VectorBuilder(type);
        for (int place = 0; place < starts.length; place++) {
            Object value = values.get(place);
            before[place + 1] = value == null ? before[place] : before[place].add(Numbers.exact(value));
            BigDecimal sum = before[place + 1].subtract(before[first(place)]);
            result.add(SumAccumulators.result(sum, count(place), average, type));
        }
        return result.buildPlain();
    }

    /**
     * Subtracting a double that has left the window would leave its rounding error behind. So a partition is cut into
     * blocks of the window's width, and each sum is the end of one block plus the start of the next.
     */
    private Vector doubles() {
        int size = starts.length;
        double[] heads = new double[size];
        Arrays.setAll(heads, place -> values.get(place) instanceof Double value ? value : 0);
        double[] tails = heads.clone();
        for (int place = 1; place < size; place++) {
            heads[place] += startsBlock(place) ? 0 : heads[place - 1];
            tails[size - place - 1] += startsBlock(size - place) ? 0 : tails[size - place];
        }
        double[] sums = new double[size];
        for (int place = 0; place < size; place++) {
            double sum = heads[place] + (startsBlock(first(place)) ? 0 : tails[first(place)]);
            sums[place] = count(place) == 0 ? Double.NaN : average ? sum / count(place) : sum;
        }
        return DoubleVector.of(sums);
    }

    private boolean startsBlock(int place) {
        return width == 0 ? place == starts[place] : (place - starts[place]) % width == 0;
    }
}
