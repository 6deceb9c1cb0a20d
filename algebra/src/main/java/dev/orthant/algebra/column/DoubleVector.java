package dev.orthant.algebra.column;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Values;
import org.jspecify.annotations.Nullable;

/** Doubles. No value is NaN, so NaN stands for null. */
public final class DoubleVector extends Vector {
    private static final long GREATEST_BITS = Double.doubleToRawLongBits(Double.MAX_VALUE);

    private final double[] values;
    private final ZoneMap zones;

    DoubleVector(double[] values, boolean nullable, ZoneMap zones) {
        super(zones.bounds(Type.DOUBLE, nullable), values.length);
        this.values = values;
        this.zones = zones;
    }

    /** The caller gives up the array. Whatever is not finite in it becomes null. */
    public static DoubleVector of(double[] values) {
        ZoneMap zones = new ZoneMap(values.length);
        boolean nullable = false;
        for (int start = 0; start < values.length; start += Rows.BATCH) {
            nullable |= normalize(values, start, Rows.batchEnd(start, values.length), zones);
        }
        return new DoubleVector(values, nullable, zones);
    }

    /** Gives some rows of one batch their stored form, notes their bounds, and says whether any is null. */
    static boolean normalize(double[] values, int from, int to, ZoneMap zones) {
        double low = Double.MAX_VALUE;
        double high = -Double.MAX_VALUE;
        boolean nullable = false;
        for (int row = from; row < to; row++) {
            double value = values[row] + 0.0;
            values[row] = value;
            if (!(value >= low && value <= high)) {
                if (Double.isFinite(value)) {
                    low = value < low ? value : low;
                    high = value > high ? value : high;
                } else {
                    values[row] = Double.NaN;
                    nullable = true;
                }
            }
        }
        if (low <= high) {
            zones.cover(from, ordered(low), ordered(high));
        }
        return nullable;
    }

    @Override
    ZoneMap zones() {
        return zones;
    }

    /** A {@code long} that sorts as the double does. */
    public static long ordered(double value) {
        return flipNegative(Double.doubleToRawLongBits(value));
    }

    public static double ofOrdered(long ordered) {
        return Double.longBitsToDouble(flipNegative(ordered));
    }

    private static long flipNegative(long bits) {
        return bits ^ ((bits >> 63) >>> 1);
    }

    @Override
    public @Nullable Object get(int row) {
        return Values.finite(values[row]);
    }

    @Override
    public void read(Rows rows, Batch into) {
        int count = rows.count();
        if (rows.isRun()) {
            System.arraycopy(values, rows.start(), into.doubles, 0, count);
        } else {
            for (int i = 0; i < count; i++) {
                into.doubles[i] = values[rows.list[i]];
            }
        }
        into.hasNulls = statistics().nullable();
        if (into.hasNulls) {
            for (int i = 0; i < count; i++) {
                // By its bits, since comparing doubles would take a branch.
                long magnitude = Double.doubleToRawLongBits(into.doubles[i]) & Long.MAX_VALUE;
                into.nulls[i] = (int) ((GREATEST_BITS - magnitude) >>> 63) == 1;
            }
        }
    }
}
