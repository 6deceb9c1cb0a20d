package dev.orthant.algebra.column;

import org.jspecify.annotations.Nullable;

/** Codes of four bytes a row. */
final class IntCodes extends Codes {
    private final int[] codes;

    IntCodes(int[] codes, int limit, @Nullable ZoneMap zones) {
        super(codes.length, limit, zones);
        this.codes = codes;
    }

    @Override
    public int get(int row) {
        return codes[row];
    }

    @Override
    public void read(Rows rows, int[] into) {
        int start = rows.start();
        int count = rows.count();
        if (rows.isRun()) {
            System.arraycopy(codes, start, into, 0, count);
        } else {
            for (int i = 0; i < count; i++) {
                into[i] = codes[rows.list[i]];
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
            into[i] = base + codes[start + i];
        }
    }

    @Override
    void lookUp(Rows rows, byte[] flags, byte[] into) {
        int start = rows.start();
        int count = rows.count();
        if (rows.isRun()) {
            for (int i = 0; i < count; i++) {
                into[i] = flags[codes[start + i]];
            }
        } else {
            for (int i = 0; i < count; i++) {
                into[i] = flags[codes[rows.list[i]]];
            }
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
            into[i] = table[codes[start + i]];
        }
    }
}
