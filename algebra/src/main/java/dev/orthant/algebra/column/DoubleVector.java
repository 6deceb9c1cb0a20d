package dev.orthant.algebra.column;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Values;
import org.jspecify.annotations.Nullable;

/** Doubles. No value is NaN, so NaN stands for null. */
public final class DoubleVector extends Vector {
    final double[] values;

    private DoubleVector(double[] values, boolean nullable) {
        super(VectorStatistics.of(Type.DOUBLE).withNullable(nullable), values.length);
        this.values = values;
    }

    /** The caller gives up the array. Whatever is not finite in it becomes null. */
    public static DoubleVector of(double[] values) {
        boolean nullable = false;
        for (int row = 0; row < values.length; row++) {
            boolean finite = Double.isFinite(values[row]);
            values[row] = finite ? values[row] + 0.0 : Double.NaN;
            nullable |= !finite;
        }
        return new DoubleVector(values, nullable);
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
                into.nulls[i] = Double.isNaN(into.doubles[i]);
            }
        }
    }

    @Override
    public KeyVector keys() {
        return DictionaryEncoding.doubles(this);
    }
}
