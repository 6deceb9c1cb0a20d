package dev.orthant.algebra.column;

import dev.orthant.algebra.value.Values;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The values of some {@link Rows}, in the one array that their storage uses. A null's value is arbitrary. */
public final class Batch {
    public final VectorStatistics statistics;
    public final long[] longs;
    public final double[] doubles;
    public final @Nullable Object[] objects;

    /** Meaningful only while {@link #hasNulls} is set. */
    public final boolean[] nulls = new boolean[Rows.BATCH];

    public boolean hasNulls;

    public Batch(VectorStatistics statistics) {
        this.statistics = statistics;
        longs = new long[statistics.storage() == PhysicalType.LONG ? Rows.BATCH : 0];
        doubles = new double[statistics.storage() == PhysicalType.DOUBLE ? Rows.BATCH : 0];
        objects = new Object[statistics.storage() == PhysicalType.OBJECT ? Rows.BATCH : 0];
    }

    public boolean isNull(int index) {
        return hasNulls && nulls[index];
    }

    public @Nullable Object get(int index) {
        if (isNull(index)) {
            return null;
        }
        return switch (statistics.storage()) {
            case LONG -> Values.fromLong(longs[index], statistics.type());
            case DOUBLE -> Double.valueOf(doubles[index]);
            case OBJECT -> objects[index];
        };
    }

    /** Sets one value. The caller sets every one that it will read. */
    public void set(int index, @Nullable Object value) {
        hasNulls = true;
        nulls[index] = value == null;
        if (value != null) {
            switch (statistics.storage()) {
                case LONG -> longs[index] = Values.toLong(value);
                case DOUBLE -> doubles[index] = (Double) value;
                case OBJECT -> objects[index] = value;
            }
        }
    }

    /** Makes {@link #nulls} meaningful, so that a loop can mark more. */
    public void allowNulls(int count) {
        if (!hasNulls) {
            Arrays.fill(nulls, 0, count, false);
            hasNulls = true;
        }
    }

    /** Marks as null whatever is null in the other batch. */
    public void addNulls(Batch other, int count) {
        if (other.hasNulls) {
            allowNulls(count);
            for (int i = 0; i < count; i++) {
                nulls[i] |= other.nulls[i];
            }
        }
    }

    /** Copies the first values of another batch to these places. */
    public void scatter(Batch from, int[] places, int count) {
        hasNulls = true;
        for (int i = 0; i < count; i++) {
            nulls[places[i]] = from.isNull(i);
        }
        if (statistics.storage() == PhysicalType.LONG) {
            for (int i = 0; i < count; i++) {
                longs[places[i]] = from.longs[i];
            }
        } else if (statistics.storage() == PhysicalType.DOUBLE) {
            for (int i = 0; i < count; i++) {
                doubles[places[i]] = from.doubles[i];
            }
        } else {
            for (int i = 0; i < count; i++) {
                objects[places[i]] = from.get(i);
            }
        }
    }
}
