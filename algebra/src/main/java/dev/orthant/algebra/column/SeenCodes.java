package dev.orthant.algebra.column;

import java.util.Arrays;
import java.util.List;

/** The codes that one thread has come across. */
public final class SeenCodes {
    /** Up to this many codes get a byte each, since storing that waits for no earlier store. More get a bit. */
    private static final int FEW_CODES = 1 << 20;

    private final int limit;
    private final byte[] flags;
    private final long[] bits;

    /** Every code below this one has been seen. */
    private int complete;

    /** For codes up to and with the limit, which itself is ignored. */
    public SeenCodes(int limit, int cells) {
        this.limit = limit;
        bits = Bits.allocate(limit + 1L);
        flags = new byte[limit <= Math.min(FEW_CODES, cells) ? bits.length * Long.SIZE : 0];
    }

    /** Dense keys show all their codes in the first few batches, and the rest need not be looked at. */
    public boolean hasAll() {
        return complete == limit;
    }

    public void add(int[] codes, int count) {
        if (flags.length == 0) {
            for (int i = 0; i < count; i++) {
                Bits.set(bits, codes[i]);
            }
            return;
        }
        for (int i = 0; i < count; i++) {
            flags[codes[i]] = 1;
        }
        while (complete < limit && flags[complete] == 1) {
            complete++;
        }
    }

    /** A bit for each code that any of the threads has seen. */
    public static long[] union(List<SeenCodes> threads) {
        return threads.stream().map(SeenCodes::finish).reduce(Bits::or).orElseThrow();
    }

    private long[] finish() {
        if (flags.length == 0) {
            bits[limit >>> 6] &= ~(1L << limit);
            return limit % Long.SIZE == 0 ? Arrays.copyOf(bits, bits.length - 1) : bits;
        }
        long[] seen = Bits.all(limit);
        Bits.retain(seen, 0, seen.length, flags);
        return seen;
    }
}
