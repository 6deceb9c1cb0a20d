package dev.orthant.algebra.column;

import dev.orthant.algebra.model.Type;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A small number for each row, from 0 up to {@link #limit}: stored as narrowly as that allows, or computed. */
public abstract class Codes {
    /** How many rows must share an entry, on average, before working on the entries first pays. */
    static final int ROWS_PER_COMPOSED_ENTRY = 16;

    private final int size;
    private final int limit;
    private final @Nullable ZoneMap zones;

    Codes(int size, int limit) {
        this(size, limit, null);
    }

    Codes(int size, int limit, @Nullable ZoneMap zones) {
        this.size = size;
        this.limit = Math.max(1, limit);
        this.zones = zones;
    }

    /** These codes, copied into a narrower array where one will do. The caller gives up the array. */
    public static Codes of(int[] codes, int limit) {
        if (limit <= CharCodes.LIMIT) {
            return wrap(codes, limit).stored(Scheduler.SERIAL, Table.of(codes.length));
        }
        ZoneMap zones = new ZoneMap(codes.length);
        for (int start = 0; start < codes.length; start += Rows.BATCH) {
            zones.cover(start, codes, start, Rows.batchEnd(start, codes.length));
        }
        return new IntCodes(codes, limit, zones);
    }

    /** Unsigned codes of one byte, without bounds for each batch. The caller gives up the array. */
    public static Codes wrap(byte[] codes, int limit) {
        return new ByteCodes(codes, limit, null);
    }

    /** The same for codes of two bytes. */
    public static Codes wrap(char[] codes, int limit) {
        return new CharCodes(codes, limit, null);
    }

    /** These codes as they are, for work that reads them once or twice. */
    public static Codes wrap(int[] codes, int limit) {
        return new IntCodes(codes, limit, null);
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

    /** Whether each code is known to be its row's own number. */
    public final boolean isIdentity() {
        return this instanceof ComputedCodes.Identity;
    }

    /** The bounds of each batch of codes, where they are kept. */
    final @Nullable ZoneMap zones() {
        return zones;
    }

    /** The codes themselves, as integers. */
    public final KeyVector asIntegers() {
        return new KeyVector(this, new SequenceVector(Type.INTEGER, 0, limit));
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

    /** Reads each code's flag. */
    void lookUp(Rows rows, byte[] flags, byte[] into) {
        Rows scratch = rows.borrow();
        int[] codes = scratch.list;
        read(rows, codes);
        int count = rows.count();
        for (int i = 0; i < count; i++) {
            into[i] = flags[codes[i]];
        }
        scratch.release();
    }

    /** Gives 1 for each code from the least up to the end, and 0 for the others. */
    void flagRange(Rows rows, int least, int end, byte[] into) {
        Rows scratch = rows.borrow();
        int[] codes = scratch.list;
        read(rows, codes);
        int count = rows.count();
        // The JIT vectorizes the comparison only in a loop that does not narrow.
        for (int i = 0; i < count; i++) {
            codes[i] = ((codes[i] - end) & ~(codes[i] - least)) >>> 31;
        }
        for (int i = 0; i < count; i++) {
            into[i] = (byte) codes[i];
        }
        scratch.release();
    }

    /** Each code replaced by its entry in the table, when it is read. */
    public Codes translate(int[] table, int newLimit) {
        return new ComputedCodes.Translated(this, table, newLimit);
    }

    /** Each code plus a number, under a limit that they all keep. */
    public final Codes plus(int offset, int newLimit) {
        return offset == 0 && newLimit == limit ? this : new ComputedCodes.Shifted(this, offset, newLimit);
    }

    /** One digit of each code: what is left of its quotient by the unit, under the limit. */
    public final Codes digit(int unit, int newLimit) {
        return new NestedCodes.Digit(this, unit, newLimit);
    }

    /** Whether a table with an entry for each code costs little to make, beside reading the rows. */
    public final boolean isFewerThanRows() {
        return limit <= Math.max(CharCodes.LIMIT, size / ROWS_PER_COMPOSED_ENTRY);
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
        Rows.lend(rows -> {
            for (int start = 0; start < size; start += Rows.BATCH) {
                read(rows.run(start, Math.min(Rows.BATCH, size - start)), rows.list);
                System.arraycopy(rows.list, 0, target, offset + start, rows.count());
            }
        });
    }

    /** The codes of a table's cells, worked out now and kept as narrowly as the limit allows. */
    public final Codes stored(Scheduler scheduler, Table table) {
        CodesWriter writer = new CodesWriter(size, limit);
        scheduler.share(table, () -> {
            int[] buffer = new int[Math.min(size, Rows.BATCH)];
            return rows -> {
                read(rows, buffer);
                writer.write(rows, buffer);
            };
        });
        return writer.finish();
    }

    /** The codes of these rows, and {@code absent} for a negative row. */
    public final int[] take(int[] wanted, int absent) {
        int[] result = new int[wanted.length];
        take(
                Scheduler.SERIAL,
                wanted,
                absent,
                (target, codes) -> System.arraycopy(codes, 0, result, target.start(), target.count()));
        return result;
    }

    /** The same, stored as narrowly as the limit allows. */
    public final Codes take(Scheduler scheduler, int[] wanted, int absent) {
        CodesWriter writer = new CodesWriter(wanted.length, anyNegative(wanted) ? Math.max(limit, absent + 1) : limit);
        take(scheduler, wanted, absent, writer::write);
        return writer.finish();
    }

    private void take(Scheduler scheduler, int[] wanted, int absent, BiConsumer<Rows, int[]> taken) {
        scheduler.share(Table.of(wanted.length), () -> target -> {
            Rows rows = target.borrow();
            Rows scratch = target.borrow();
            int[] codes = scratch.list;
            int start = target.start();
            boolean someAbsent = rows.copy(wanted, start, target.count());
            if (size > 0) {
                read(rows, codes);
            }
            for (int i = 0; someAbsent && i < rows.count(); i++) {
                codes[i] ^= (codes[i] ^ absent) & (wanted[start + i] >> 31);
            }
            taken.accept(target, codes);
            scratch.release();
            rows.release();
        });
    }

    public static boolean anyNegative(int[] rows) {
        int signs = 0;
        for (int row : rows) {
            signs |= row;
        }
        return signs < 0;
    }
}
