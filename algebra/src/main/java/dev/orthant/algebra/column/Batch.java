package dev.orthant.algebra.column;

import dev.orthant.algebra.value.Values;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The values of some {@link Rows}, in the one array that their storage uses. A null's value is arbitrary. */
public final class Batch {
    public final VectorStatistics statistics;

    /** Of a wide decimal, the low half. */
    public final long[] longs;

    public final long[] highs;
    public final double[] doubles;
    public final TextBatch texts;
    public final @Nullable Object[] objects;

    /** Meaningful only while {@link #hasNulls} is set. */
    public final boolean[] nulls = new boolean[Rows.BATCH];

    public boolean hasNulls;

    public Batch(VectorStatistics statistics) {
        this.statistics = statistics;
        highs = new long[statistics.storage() == PhysicalType.WIDE ? Rows.BATCH : 0];
        longs = new long[statistics.storage() == PhysicalType.LONG ? Rows.BATCH : highs.length];
        doubles = new double[statistics.storage() == PhysicalType.DOUBLE ? Rows.BATCH : 0];
        texts = new TextBatch(statistics.storage() == PhysicalType.TEXT ? Rows.BATCH : 0);
        objects = new Object[statistics.storage() == PhysicalType.OBJECT ? Rows.BATCH : 0];
    }

    public boolean isNull(int index) {
        return hasNulls && nulls[index];
    }

    /** The high half of a number as an {@link Int128}, also if it is held as a {@code long}. */
    public long high(int index) {
        return highs.length == 0 ? longs[index] >> 63 : highs[index];
    }

    boolean anyNull(int count) {
        for (int i = 0; hasNulls && i < count; i++) {
            if (nulls[i]) {
                return true;
            }
        }
        return false;
    }

    public @Nullable Object get(int index) {
        if (isNull(index)) {
            return null;
        }
        return switch (statistics.storage()) {
            case LONG -> Values.fromLong(longs[index], statistics.type());
            case DOUBLE -> Double.valueOf(doubles[index]);
            case WIDE ->
                Int128.toBigDecimal(
                        highs[index], longs[index], statistics.type().scale());
            case TEXT -> texts.get(index);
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
                case WIDE -> {
                    BigInteger units = ((BigDecimal) value).unscaledValue();
                    highs[index] = Int128.high(units);
                    longs[index] = units.longValue();
                }
                case TEXT -> throw new IllegalStateException("Not every string has bytes");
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

    /** Copies the first values of another batch to these places. Texts are appended, so the caller clears them first. */
    public void scatter(Batch from, int[] places, int count) {
        hasNulls = true;
        for (int i = 0; i < count; i++) {
            nulls[places[i]] = from.isNull(i);
        }
        if (longs.length > 0) {
            for (int i = 0; i < count; i++) {
                longs[places[i]] = from.longs[i];
            }
            for (int i = 0; highs.length > 0 && i < count; i++) {
                highs[places[i]] = from.high(i);
            }
        } else if (statistics.storage() == PhysicalType.DOUBLE) {
            for (int i = 0; i < count; i++) {
                doubles[places[i]] = from.doubles[i];
            }
        } else if (statistics.storage() == PhysicalType.TEXT) {
            for (int i = 0; i < count; i++) {
                int start = from.isNull(i) ? 0 : from.texts.starts[i];
                texts.set(places[i], from.texts.bytes, start, from.isNull(i) ? 0 : from.texts.ends[i]);
            }
        } else {
            for (int i = 0; i < count; i++) {
                objects[places[i]] = from.get(i);
            }
        }
    }

    /** Takes the values of these rows as objects. */
    void box(Vector vector, Rows rows) {
        for (int i = 0; i < rows.count(); i++) {
            objects[i] = vector.get(rows.get(i));
        }
    }

    /** Takes the nulls of these rows from a bit set, if there is one. */
    void readNulls(long @Nullable [] bits, Rows rows) {
        hasNulls = bits != null;
        int count = rows.count();
        if (bits != null && rows.isRun() && rows.start() % Long.SIZE == 0) {
            Arrays.fill(nulls, 0, count, false);
            for (int place = 0; place < count; place += Long.SIZE) {
                for (long word = bits[(rows.start() + place) >>> 6]; word != 0; word &= word - 1) {
                    nulls[place + Long.numberOfTrailingZeros(word)] = true;
                }
            }
        } else if (bits != null) {
            for (int i = 0; i < count; i++) {
                nulls[i] = Bits.get(bits, rows.get(i));
            }
        }
    }

    /** Sets the bit of each of these rows that is null. */
    void writeNulls(long[] bits, Rows rows) {
        int count = hasNulls ? rows.count() : 0;
        int whole = rows.isRun() && rows.start() % Long.SIZE == 0 ? count & -Long.SIZE : 0;
        for (int place = 0; place < whole; place += Long.SIZE) {
            long word = 0;
            for (int bit = 0; bit < Long.SIZE; bit++) {
                word |= (long) nullFlag(place + bit) << bit;
            }
            bits[(rows.start() + place) >>> 6] = word;
        }
        for (int i = whole; i < count; i++) {
            bits[rows.get(i) >>> 6] |= (long) nullFlag(i) << rows.get(i);
        }
    }

    /** 1 for a null and 0 for a value, while {@link #hasNulls} is set. The JIT needs no branch for it. */
    public int nullFlag(int index) {
        return nulls[index] ? 1 : 0;
    }

    /** Narrows a truth of 0 or 1 for each value to a flag, from a start on. The flag of a null is 0. */
    public void toFlags(long[] truths, int count, byte[] flags, int start) {
        for (int i = 0; i < count; i++) {
            flags[start + i] = (byte) truths[i];
        }
        for (int i = 0; hasNulls && i < count; i++) {
            flags[start + i] = (byte) (flags[start + i] & (nullFlag(i) - 1));
        }
    }

    /** Each number's distance from a base, which fits an int, and a code of its own for null. */
    public void offsets(int count, long base, int nullCode, int[] into) {
        for (int i = 0; i < count; i++) {
            into[i] = (int) (longs[i] - base);
        }
        for (int i = 0; hasNulls && i < count; i++) {
            into[i] ^= (into[i] ^ nullCode) & -nullFlag(i);
        }
    }

    /** Numbers that sort as the values do: {@link #longs} themselves, or those of the doubles, put in the scratch array. */
    public long[] ordered(int count, long[] scratch) {
        if (statistics.storage() == PhysicalType.LONG) {
            return longs;
        }
        for (int i = 0; i < count; i++) {
            scratch[i] = DoubleVector.ordered(doubles[i]);
        }
        return scratch;
    }
}
