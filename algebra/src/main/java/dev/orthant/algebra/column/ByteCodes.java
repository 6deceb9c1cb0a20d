package dev.orthant.algebra.column;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Codes of one byte a row. The JIT does not vectorize widening, so each use of a run has a loop that widens on the way. */
final class ByteCodes extends Codes {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long LANES = 0x0001_0001_0001_0001L;
    static final long LOW_BYTES = 0xFF * LANES;

    /** Multiplying by this gathers the low bit of each byte in the highest byte. */
    private static final long GATHER = 0x0102_0408_1020_4080L;

    private final byte[] codes;

    ByteCodes(byte[] codes, int limit) {
        super(codes.length, limit);
        this.codes = codes;
    }

    @Override
    public int get(int row) {
        return codes[row] & 0xFF;
    }

    /** The codes of this row and the next seven, the first in the lowest byte. */
    long eight(int row) {
        return (long) WORDS.get(codes, row);
    }

    @Override
    public void read(Rows rows, int[] into) {
        int start = rows.start();
        int count = rows.count();
        if (rows.isRun()) {
            for (int i = 0; i < count; i++) {
                into[i] = codes[start + i] & 0xFF;
            }
        } else {
            for (int i = 0; i < count; i++) {
                into[i] = codes[rows.list[i]] & 0xFF;
            }
        }
    }

    @Override
    void readOffsets(Rows rows, long base, long[] into) {
        if (!rows.isRun()) {
            super.readOffsets(rows, base, into);
            return;
        }
        int start = rows.start();
        int count = rows.count();
        for (int i = 0; i < count; i++) {
            into[i] = base + (codes[start + i] & 0xFF);
        }
    }

    @Override
    void lookUp(Rows rows, long[] table, long[] into) {
        if (!rows.isRun()) {
            super.lookUp(rows, table, into);
            return;
        }
        int start = rows.start();
        int count = rows.count();
        for (int i = 0; i < count; i++) {
            into[i] = table[codes[start + i] & 0xFF];
        }
    }

    @Override
    void lookUp(Rows rows, int[] table, int[] into) {
        if (!rows.isRun()) {
            super.lookUp(rows, table, into);
            return;
        }
        int start = rows.start();
        int count = rows.count();
        for (int i = 0; i < count; i++) {
            into[i] = table[codes[start + i] & 0xFF];
        }
    }

    /** Sets the bits of those rows of a whole batch whose codes are in a range, testing eight at a time. */
    void markRange(Rows batch, int least, int end, long[] bits) {
        // In a lane of 16 bits, a code plus 256 less a bound carries into bit 8 exactly if it has reached the bound.
        long toLeast = (256 - least) * LANES;
        long toEnd = (256 - end) * LANES;
        int stop = batch.start() + batch.count();
        int row = batch.start();
        for (; row + Long.SIZE <= stop; row += Long.SIZE) {
            long word = 0;
            for (int place = 0; place < Long.SIZE; place += Long.BYTES) {
                long eight = eight(row + place);
                long even = eight & LOW_BYTES;
                long odd = (eight >>> Byte.SIZE) & LOW_BYTES;
                long inside = ((((even + toLeast) ^ (even + toEnd)) >>> Byte.SIZE) & LANES)
                        | (((odd + toLeast) ^ (odd + toEnd)) & (LANES << Byte.SIZE));
                word |= ((inside * GATHER) >>> 56) << place;
            }
            bits[row >>> 6] = word;
        }
        for (; row < stop; row++) {
            if (get(row) >= least && get(row) < end) {
                Bits.set(bits, row);
            }
        }
    }
}
