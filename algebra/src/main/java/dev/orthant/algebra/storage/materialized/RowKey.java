package dev.orthant.algebra.storage.materialized;

import dev.orthant.algebra.column.LongIndex;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.value.Values;
import java.math.BigDecimal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Some values of one row, each of exactly its column's type, to find that row by. */
final class RowKey {
    static final long NULL = 0x5DEECE66DL;

    private final @Nullable Object[] values;
    private final int hash;

    /** The array is not copied, so the caller must not change it. */
    RowKey(@Nullable Object[] values) {
        this.values = values;
        int mixed = 0;
        for (Object value : values) {
            mixed = mix(mixed, bits(value));
        }
        hash = mixed;
    }

    /** The values at these places. */
    static RowKey of(@Nullable Object[] row, int[] places) {
        @Nullable Object[] values = new Object[places.length];
        for (int index = 0; index < places.length; index++) {
            values[index] = row[places[index]];
        }
        return new RowKey(values);
    }

    /** What a column stores for the value, so that a {@link HashIndex} hashes columns without boxing them. */
    static long bits(@Nullable Object value) {
        if (value == null || value == All.ALL) {
            return NULL;
        } else if (value instanceof String text) {
            return text.hashCode();
        } else if (value instanceof Double number) {
            return Double.doubleToLongBits(number);
        }
        return value instanceof BigDecimal number ? number.unscaledValue().longValue() : Values.toLong(value);
    }

    static int mix(int hash, long bits) {
        return (int) (LongIndex.hash(LongIndex.hash(bits) + hash) >>> Integer.SIZE);
    }

    @Nullable
    Object get(int index) {
        return values[index];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RowKey key && hash == key.hash && Arrays.equals(values, key.values);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
