package dev.orthant.algebra.column;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Values;
import org.jspecify.annotations.Nullable;

/** Integers, booleans, dates, timestamps or scaled decimals, with the nulls in a bit set. */
public final class LongVector extends Vector {
    private final long[] values;
    private final long @Nullable [] nulls;
    private final ZoneMap zones;

    LongVector(Type type, long[] values, long @Nullable [] nulls, ZoneMap zones) {
        super(zones.bounds(type, nulls != null && Bits.count(nulls) > 0), values.length);
        this.values = values;
        this.nulls = statistics().nullable() ? nulls : null;
        this.zones = zones;
    }

    /** The caller gives up both arrays. */
    public static LongVector of(Type type, long[] values, long @Nullable [] nulls) {
        return new LongVector(type, values, nulls, ZoneMap.of(values, nulls, values.length));
    }

    @Override
    ZoneMap zones() {
        return zones;
    }

    private boolean isNull(int row) {
        return nulls != null && Bits.get(nulls, row);
    }

    @Override
    public @Nullable Object get(int row) {
        return isNull(row) ? null : Values.fromLong(values[row], type());
    }

    @Override
    public void read(Rows rows, Batch into) {
        int count = rows.count();
        if (rows.isRun()) {
            System.arraycopy(values, rows.start(), into.longs, 0, count);
        } else {
            for (int i = 0; i < count; i++) {
                into.longs[i] = values[rows.list[i]];
            }
        }
        into.readNulls(nulls, rows);
    }

    @Override
    void readAt(Codes codes, Rows rows, Batch into) {
        if (nulls == null) {
            into.hasNulls = false;
            codes.lookUp(rows, values, into.longs);
        } else {
            super.readAt(codes, rows, into);
        }
    }
}
