package dev.orthant.algebra.column;

import org.jspecify.annotations.Nullable;

/** Codes of one byte a row. The JIT does not vectorize widening, so each use of a run has a loop that widens on the way. */
final class ByteCodes extends Codes {
    static final int LIMIT = 1 << Byte.SIZE;

    private static final long LANES = 0x0001_0001_0001_0001L;
    static final long LOW_BYTES = 0xFF * LANES;

    private final byte[] codes;

    ByteCodes(byte[] codes, int limit, @Nullable ZoneMap zones) {
        super(codes.length, limit, zones);
        this.codes = codes;
    }

    @Override
    public int get(int row) {
        return codes[row] & 0xFF;
    }

    byte[] bytes() {
        return codes;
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

    /** A run is tested eight codes at a time. */
    @Override
    void flagRange(Rows rows, int least, int end, byte[] into) {
        if (!rows.isRun() || rows.count() % Long.BYTES != 0) {
            super.flagRange(rows, least, end, into);
            return;
        }
        // In a lane of 16 bits, a code plus 256 less a bound carries into bit 8 exactly if it has reached the bound.
        long toLeast = (LIMIT - least) * LANES;
        long toEnd = (LIMIT - end) * LANES;
        int start = rows.start();
        int count = rows.count();
        for (int i = 0; i < count; i += Long.BYTES) {
            long eight = Bytes.eight(codes, start + i);
            long even = eight & LOW_BYTES;
            long odd = (eight >>> Byte.SIZE) & LOW_BYTES;
            long inside = ((((even + toLeast) ^ (even + toEnd)) >>> Byte.SIZE) & LANES)
                    | (((odd + toLeast) ^ (odd + toEnd)) & (LANES << Byte.SIZE));
            Bytes.put(into, i, inside);
        }
    }

    @Override
    void lookUp(Rows rows, byte[] flags, byte[] into) {
        int start = rows.start();
        int count = rows.count();
        if (rows.isRun()) {
            for (int i = 0; i < count; i++) {
                into[i] = flags[codes[start + i] & 0xFF];
            }
        } else {
            for (int i = 0; i < count; i++) {
                into[i] = flags[codes[rows.list[i]] & 0xFF];
            }
        }
    }
}
