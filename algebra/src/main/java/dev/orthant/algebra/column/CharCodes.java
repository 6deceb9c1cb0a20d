package dev.orthant.algebra.column;

import org.jspecify.annotations.Nullable;

/** Codes of two bytes a row. */
final class CharCodes extends Codes {
    static final int LIMIT = 1 << Character.SIZE;

    private final char[] codes;

    CharCodes(char[] codes, int limit, @Nullable ZoneMap zones) {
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
            for (int i = 0; i < count; i++) {
                into[i] = codes[start + i];
            }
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
    void lookUp(Rows rows, long[] table, long[] into) {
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
    void flagRange(Rows rows, int least, int end, byte[] into) {
        if (!rows.isRun()) {
            super.flagRange(rows, least, end, into);
            return;
        }
        int start = rows.start();
        int count = rows.count();
        for (int i = 0; i < count; i++) {
            into[i] = (byte) (((char) (codes[start + i] - least) - (end - least)) >>> 31);
        }
    }
}
