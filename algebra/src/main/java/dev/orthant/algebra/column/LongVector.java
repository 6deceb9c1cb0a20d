package dev.orthant.algebra.column;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Values;
import org.jspecify.annotations.Nullable;

/** Integers, booleans, dates, timestamps or scaled decimals, with the nulls in a bit set. */
public final class LongVector extends Vector {
    final long[] values;
    final long @Nullable [] nulls;

    private LongVector(VectorStatistics statistics, long[] values, long @Nullable [] nulls) {
        super(statistics, values.length);
        this.values = values;
        this.nulls = nulls;
    }

    /** The caller gives up both arrays. */
    public static LongVector of(Type type, long[] values, long @Nullable [] nulls) {
        long[] marked = nulls == null || Bits.count(nulls) == 0 ? null : nulls;
        long least = Long.MAX_VALUE;
        long greatest = Long.MIN_VALUE;
        for (int row = 0; row < values.length; row++) {
            long value = values[row];
            // Rarely taken, which makes it cheaper than two conditional moves.
            if ((value < least || value > greatest) && (marked == null || !Bits.get(marked, row))) {
                least = Math.min(least, value);
                greatest = Math.max(greatest, value);
            }
        }
        boolean none = least > greatest;
        return new LongVector(
                VectorStatistics.longs(type, marked != null, none ? 0 : least, none ? 0 : greatest), values, marked);
    }

    boolean isNull(int row) {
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
        into.hasNulls = nulls != null;
        if (nulls != null) {
            for (int i = 0; i < count; i++) {
                into.nulls[i] = Bits.get(nulls, rows.get(i));
            }
        }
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

    /** The same values in the fewest bytes that their range allows. */
    public Vector narrow() {
        return DictionaryEncoding.spanIsWithin(statistics(), Integer.MAX_VALUE - 2)
                ? DictionaryEncoding.offsets(this)
                : this;
    }

    @Override
    public KeyVector keys() {
        return DictionaryEncoding.isDense(statistics(), size())
                ? DictionaryEncoding.offsets(this)
                : DictionaryEncoding.longs(this);
    }
}
