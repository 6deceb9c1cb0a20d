package dev.orthant.algebra.column;

import dev.orthant.algebra.model.Type;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Bounds on the values in each batch of a column, nulls aside, so that a filter need not read the batch. A double
 * counts as its {@link DoubleVector#ordered} number.
 */
final class ZoneMap {
    /** A batch that may read more zones of another table than this is not worth bounding. */
    private static final int MOST_LOOKED_UP = 32;

    private final long[] least;
    private final long[] greatest;

    /** All zones start empty. Threads may widen different ones at once. */
    ZoneMap(int size) {
        least = new long[Rows.batches(size)];
        greatest = new long[least.length];
        Arrays.fill(least, Long.MAX_VALUE);
        Arrays.fill(greatest, Long.MIN_VALUE);
    }

    /** The zones of the first so many values. */
    static ZoneMap of(long[] values, long @Nullable [] nulls, int size) {
        ZoneMap zones = new ZoneMap(size);
        for (int start = 0; start < size; start += Rows.BATCH) {
            zones.cover(values, nulls, start, Rows.batchEnd(start, size));
        }
        return zones;
    }

    /** The zones of the codes that some rows look up in another table. They are narrow where both tables are in one order. */
    static @Nullable ZoneMap at(@Nullable ZoneMap places, @Nullable ZoneMap entries, int limit) {
        if (places == null || entries == null) {
            return null;
        }
        ZoneMap zones = new ZoneMap(places.least.length * Rows.BATCH);
        for (int zone = 0; zone < places.least.length; zone++) {
            long first = places.least[zone] / Rows.BATCH;
            long last = Math.min(entries.least.length - 1, places.greatest[zone] / Rows.BATCH);
            if (last - first > MOST_LOOKED_UP) {
                zones.cover(zone * Rows.BATCH, 0, limit - 1);
                continue;
            }
            for (long entry = first; entry <= last; entry++) {
                zones.cover(zone * Rows.BATCH, entries.least[(int) entry], entries.greatest[(int) entry]);
            }
        }
        return zones;
    }

    /** Widens the zone of a row. */
    void cover(int row, long low, long high) {
        int zone = row / Rows.BATCH;
        least[zone] = Math.min(least[zone], low);
        greatest[zone] = Math.max(greatest[zone], high);
    }

    /** Widens the zone of a row to some codes. The bits that all have and that any has are bounds that the JIT vectorizes. */
    void cover(int row, int[] codes, int from, int to) {
        int low = Integer.MAX_VALUE;
        int high = 0;
        for (int i = from; i < to; i++) {
            low &= codes[i];
            high |= codes[i];
        }
        cover(row, low, high);
    }

    /** Widens one zone to the values of these rows of it. */
    void cover(long[] values, long @Nullable [] nulls, int from, int to) {
        long low = Long.MAX_VALUE;
        long high = Long.MIN_VALUE;
        for (int row = from; row < to; row++) {
            long value = values[row];
            // Rarely taken, which makes it cheaper than two conditional moves.
            if ((value < low || value > high) && (nulls == null || !Bits.get(nulls, row))) {
                low = Math.min(low, value);
                high = Math.max(high, value);
            }
        }
        cover(from, low, high);
    }

    long least(int row) {
        return least[row / Rows.BATCH];
    }

    long greatest(int row) {
        return greatest[row / Rows.BATCH];
    }

    /** Which values in the batch of this row lie from one bound up to and with the other. */
    CellTest.Passing within(int row, long low, long high) {
        if (least(row) > high || greatest(row) < low || least(row) > greatest(row)) {
            return CellTest.Passing.NONE;
        }
        return least(row) >= low && greatest(row) <= high ? CellTest.Passing.ALL : CellTest.Passing.UNKNOWN;
    }

    /** Whether at most a quarter of the batches may have a value within these bounds. */
    boolean overlapsFew(long low, long high) {
        return IntStream.range(0, least.length)
                        .filter(zone -> within(zone * Rows.BATCH, low, high) != CellTest.Passing.NONE)
                        .count()
                <= least.length / 4;
    }

    /** Of the first so many zones, the highest lower bound if greater is better, and else the lowest upper bound. */
    long bestWorst(int zones, boolean greaterIsBetter) {
        return (greaterIsBetter
                        ? Arrays.stream(least, 0, zones).max()
                        : Arrays.stream(greatest, 0, zones).min())
                .orElseThrow();
    }

    /** Gives the first row of each batch that has no value. */
    void forEachEmpty(IntConsumer starts) {
        for (int zone = 0; zone < least.length; zone++) {
            if (least[zone] > greatest[zone]) {
                starts.accept(zone * Rows.BATCH);
            }
        }
    }

    /** The statistics of the whole column. Without any value its bounds are 0. */
    VectorStatistics bounds(Type type, boolean nullable) {
        long low = Long.MAX_VALUE;
        long high = Long.MIN_VALUE;
        for (int zone = 0; zone < least.length; zone++) {
            low = Math.min(low, least[zone]);
            high = Math.max(high, greatest[zone]);
        }
        PhysicalType storage = type.equals(Type.DOUBLE) ? PhysicalType.DOUBLE : PhysicalType.LONG;
        return new VectorStatistics(type, storage, nullable, low > high ? 0 : low, low > high ? 0 : high);
    }
}
