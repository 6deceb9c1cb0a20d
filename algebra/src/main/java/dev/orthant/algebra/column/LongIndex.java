package dev.orthant.algebra.column;

import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;

/** Numbers distinct {@code long} keys as they come, in an open-addressing table. */
public final class LongIndex {
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;
    private static final int FIRST_BITS = 6;

    /** Pairs of a key and its number plus one, side by side so that a probe touches one cache line. */
    private long[] table = new long[2 << FIRST_BITS];

    private int shift = Long.SIZE - FIRST_BITS;
    private int size;

    /** Spreads a key over all 64 bits. This table uses the high ones. */
    public static long hash(long key) {
        long mixed = key * GOLDEN_RATIO;
        return (mixed ^ (mixed >>> 32)) * GOLDEN_RATIO;
    }

    /** The key's number: the next free one if it is new. */
    public int add(long key) {
        int place = find(key);
        if (table[place + 1] != 0) {
            return (int) table[place + 1] - 1;
        }
        table[place] = key;
        table[place + 1] = ++size;
        if (size > table.length / 4) {
            grow();
        }
        return size - 1;
    }

    public int size() {
        return size;
    }

    /** The keys, by number. */
    public long[] keys() {
        long[] keys = new long[size];
        for (int place = 0; place < table.length; place += 2) {
            if (table[place + 1] != 0) {
                keys[(int) table[place + 1] - 1] = table[place];
            }
        }
        return keys;
    }

    private int find(long key) {
        int place = (int) (hash(key) >>> shift) * 2;
        while (table[place + 1] != 0 && table[place] != key) {
            place = (place + 2) & (table.length - 1);
        }
        return place;
    }

    private void grow() {
        long[] old = table;
        if (old.length > Integer.MAX_VALUE / 2) {
            throw ErrorCode.DATA_TOO_LARGE.error(
                    "A step may tell at most " + Spelling.count(size - 1) + " keys apart.");
        }
        table = new long[old.length * 2];
        shift--;
        for (int from = 0; from < old.length; from += 2) {
            if (old[from + 1] != 0) {
                int place = find(old[from]);
                table[place] = old[from];
                table[place + 1] = old[from + 1];
            }
        }
    }
}
