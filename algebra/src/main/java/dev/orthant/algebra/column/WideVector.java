package dev.orthant.algebra.column;

import dev.orthant.algebra.model.Type;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Decimals of which some are too wide for a {@code long}, each as an {@link Int128}. */
public final class WideVector extends Vector implements Compared {
    /** The high half and then the low half of each row, side by side so that a lookup touches one cache line. */
    private final long[] halves;

    private final long @Nullable [] nulls;

    private WideVector(VectorStatistics statistics, long[] halves, long[] nulls) {
        super(statistics, halves.length / 2);
        this.halves = halves;
        this.nulls = statistics.nullable() ? nulls : null;
    }

    /** Room for the halves of so many rows. */
    public static long[] allocate(int size) {
        return new long[MemoryBudget.require(2L * size, 1)];
    }

    /** These values, as {@code long}s if they all fit. The caller gives up the arrays, and leaves 0 under a null. */
    public static Vector of(Type type, long[] halves, long[] nulls) {
        return of(type, halves, nulls, Extent.of(halves, 0, halves.length / 2));
    }

    static Vector of(Type type, long[] halves, long[] nulls, Extent extent) {
        if (!extent.wide) {
            long[] lows = new long[halves.length / 2];
            Arrays.setAll(lows, row -> halves[2 * row + 1]);
            return LongVector.of(type, lows, nulls);
        }
        return new WideVector(
                new VectorStatistics(type, PhysicalType.WIDE, Bits.count(nulls) > 0, extent.least, extent.greatest),
                halves,
                nulls);
    }

    /** Bounds on some high halves and on 0, and whether any of the values needs its high half. */
    record Extent(long least, long greatest, boolean wide) {
        static Extent of(long[] halves, int from, int to) {
            long least = 0;
            long greatest = 0;
            long excess = 0;
            for (int row = from; row < to; row++) {
                long high = halves[2 * row];
                if (high < least || high > greatest) {
                    least = Math.min(least, high);
                    greatest = Math.max(greatest, high);
                }
                excess |= high ^ (halves[2 * row + 1] >> 63);
            }
            return new Extent(least, greatest, excess != 0);
        }

        Extent or(Extent other) {
            return new Extent(Math.min(least, other.least), Math.max(greatest, other.greatest), wide || other.wide);
        }
    }

    @Override
    public boolean isNull(int row) {
        return nulls != null && Bits.get(nulls, row);
    }

    @Override
    public int compare(int row, int other) {
        return Int128.compare(halves[2 * row], halves[2 * row + 1], halves[2 * other], halves[2 * other + 1]);
    }

    @Override
    public @Nullable Object get(int row) {
        return isNull(row) ? null : Int128.toBigDecimal(halves[2 * row], halves[2 * row + 1], type().scale());
    }

    @Override
    public void read(Rows rows, Batch into) {
        into.readNulls(nulls, rows);
        if (into.statistics.storage() == PhysicalType.OBJECT) {
            into.box(this, rows);
            return;
        }
        int count = rows.count();
        long[] highs = into.highs;
        long[] lows = into.longs;
        if (rows.isRun()) {
            int start = 2 * rows.start();
            for (int i = 0; i < count; i++) {
                highs[i] = halves[start + 2 * i];
                lows[i] = halves[start + 2 * i + 1];
            }
        } else {
            int[] list = rows.list;
            for (int i = 0; i < count; i++) {
                highs[i] = halves[2 * list[i]];
                lows[i] = halves[2 * list[i] + 1];
            }
        }
    }
}
