package dev.orthant.algebra.column;

import java.util.Arrays;
import java.util.List;

/** A small number for each row, from 0 up to {@link #limit}: stored as narrowly as that allows, or computed. */
public abstract class Codes {
    private final int size;
    private final int limit;

    Codes(int size, int limit) {
        this.size = size;
        this.limit = Math.max(1, limit);
    }

    /** These codes, copied into a narrower array where one will do. The caller gives up the array. */
    public static Codes of(int[] codes, int limit) {
        if (limit <= 1 << Byte.SIZE) {
            byte[] bytes = new byte[codes.length];
            for (int i = 0; i < codes.length; i++) {
                bytes[i] = (byte) codes[i];
            }
            return new ByteCodes(bytes, limit);
        } else if (limit <= 1 << Character.SIZE) {
            char[] chars = new char[codes.length];
            for (int i = 0; i < codes.length; i++) {
                chars[i] = (char) codes[i];
            }
            return new CharCodes(chars, limit);
        }
        return wrap(codes, limit);
    }

    /** These codes as they are, for work that reads them once or twice. */
    public static Codes wrap(int[] codes, int limit) {
        return new IntCodes(codes, limit);
    }

    /** Each row's own number. */
    public static Codes identity(int size) {
        return new ComputedCodes.Identity(size);
    }

    public static Codes constant(int size, int code) {
        return new ComputedCodes.Constant(size, code);
    }

    /** The parts as the digits of one number, the first most significant. The product of their limits fits an int. */
    public static Codes pack(int size, List<Codes> parts) {
        return PackedCodes.of(size, parts);
    }

    public final int size() {
        return size;
    }

    /** Every code is less than this. */
    public final int limit() {
        return limit;
    }

    public abstract int get(int row);

    public abstract void read(Rows rows, int[] into);

    /** Reads each code plus a number. */
    void readOffsets(Rows rows, long base, long[] into) {
        Rows scratch = rows.borrow();
        int[] codes = scratch.list;
        read(rows, codes);
        for (int i = 0; i < rows.count(); i++) {
            into[i] = base + codes[i];
        }
        scratch.release();
    }

    /** Reads each code's entry in a table. */
    void lookUp(Rows rows, long[] table, long[] into) {
        Rows scratch = rows.borrow();
        int[] codes = scratch.list;
        read(rows, codes);
        for (int i = 0; i < rows.count(); i++) {
            into[i] = table[codes[i]];
        }
        scratch.release();
    }

    void lookUp(Rows rows, int[] table, int[] into) {
        read(rows, into);
        for (int i = 0; i < rows.count(); i++) {
            into[i] = table[into[i]];
        }
    }

    /** Each code replaced by its entry in the table, when it is read. */
    public Codes translate(int[] table, int newLimit) {
        return new ComputedCodes.Translated(this, table, newLimit);
    }

    /** The same codes, under a limit that is no lower. */
    public final Codes within(int newLimit) {
        return newLimit == limit ? this : new ComputedCodes.Relimited(this, newLimit);
    }

    /** The codes that these are a function of, which may be these themselves. */
    public Codes source() {
        return this;
    }

    /** For each code of the {@link #source}, the code that it becomes here. */
    final int[] bySource() {
        return bySource(identity(limit).toArray());
    }

    /** Turns a table indexed by these codes into one indexed by the codes of their {@link #source}. */
    public int[] bySource(int[] table) {
        return table;
    }

    /** Each code replaced by the number of set bits before it. */
    public final Codes ranked(long[] occupied) {
        return new ComputedCodes.Ranked(this, occupied);
    }

    public final int[] toArray() {
        int[] result = new int[size];
        copyTo(result, 0);
        return result;
    }

    final void copyTo(int[] target, int offset) {
        Rows rows = new Rows();
        for (int start = 0; start < size; start += Rows.BATCH) {
            read(rows.run(start, Math.min(Rows.BATCH, size - start)), rows.list);
            System.arraycopy(rows.list, 0, target, offset + start, rows.count());
        }
    }

    /** The codes of these rows, and {@code absent} for a negative row. */
    public final int[] take(int[] wanted, int absent) {
        int[] result = new int[wanted.length];
        if (size == 0) {
            Arrays.fill(result, absent);
            return result;
        }
        Rows rows = new Rows();
        int[] codes = rows.borrow().list;
        for (int start = 0; start < wanted.length; start += Rows.BATCH) {
            int count = Math.min(Rows.BATCH, wanted.length - start);
            for (int i = 0; i < count; i++) {
                rows.list[i] = Math.max(0, wanted[start + i]);
            }
            read(rows.listed(count), codes);
            for (int i = 0; i < count; i++) {
                result[start + i] = wanted[start + i] < 0 ? absent : codes[i];
            }
        }
        return result;
    }
}
