package dev.orthant.algebra.column;

import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Type;
import org.jspecify.annotations.Nullable;

/** The values of one column. Immutable, so cubes and threads share it freely. */
public abstract sealed class Vector
        permits LongVector,
                WideVector,
                DoubleVector,
                TextVector,
                ObjectVector,
                SequenceVector,
                KeyVector,
                LookupVector {
    private final VectorStatistics statistics;
    private final int size;

    Vector(VectorStatistics statistics, int size) {
        this.statistics = statistics;
        this.size = size;
    }

    /** One value, which may be null or ALL, in every row. */
    public static KeyVector constant(@Nullable Object value, Type type, int size) {
        VectorBuilder values = new VectorBuilder(type);
        if (value != null && value != All.ALL) {
            values.add(value);
        }
        return new KeyVector(Codes.constant(size, value == All.ALL ? 1 : 0), values.buildPlain());
    }

    public final VectorStatistics statistics() {
        return statistics;
    }

    public final Type type() {
        return statistics.type();
    }

    public final int size() {
        return size;
    }

    /** Whether some row may be ALL, which only a {@link KeyVector} can hold. */
    public boolean mayBeAll() {
        return false;
    }

    /** One value, boxed. It may be null or ALL. */
    public abstract @Nullable Object get(int row);

    /** Fills a batch that was made for this vector's statistics, or for those {@link VectorStatistics#boxed}. ALL reads as null, as in any expression. */
    public abstract void read(Rows rows, Batch into);

    /** Fills a batch with the values at the rows that these codes give. */
    void readAt(Codes codes, Rows rows, Batch into) {
        Rows wanted = rows.borrow().listed(rows.count());
        codes.read(rows, wanted.list);
        read(wanted, into);
        wanted.release();
    }

    /** The bounds of each batch of values, where they are kept. */
    @Nullable
    ZoneMap zones() {
        return null;
    }

    /** The values of these rows, and null for a negative row. */
    public final Vector take(int[] wanted) {
        return take(Scheduler.SERIAL, wanted);
    }

    public Vector take(Scheduler scheduler, int[] wanted) {
        return takePlain(scheduler, wanted);
    }

    /** The same, without codes. */
    final Vector takePlain(Scheduler scheduler, int[] wanted) {
        VectorWriter result = VectorWriter.plain(statistics, wanted.length);
        scheduler.share(Table.of(wanted.length), () -> {
            Batch batch = new Batch(statistics);
            return target -> {
                Rows rows = target.borrow();
                int start = target.start();
                boolean someAbsent = rows.copy(wanted, start, target.count());
                if (size > 0) {
                    read(rows, batch);
                }
                if (someAbsent) {
                    batch.allowNulls(rows.count());
                    for (int i = 0; i < rows.count(); i++) {
                        batch.nulls[i] |= wanted[start + i] < 0;
                    }
                }
                result.write(target, batch);
                rows.release();
            };
        });
        return result.finish();
    }

    /** The values in the cells of a table, in a vector without codes. */
    public final Vector plain(Scheduler scheduler, Table table) {
        return this instanceof Coded ? VectorWriter.plain(statistics, size).copy(scheduler, table, this) : this;
    }

    /** The values in the rows that these codes give. Unlike {@link #take}, it looks them up only when they are read. */
    public final Vector lookedUp(Codes rows) {
        // Where the rows hardly repeat, a function of the values is best computed for each of this vector's own codes.
        return this instanceof KeyVector keys && (mayBeAll() || !rows.isFewerThanRows())
                ? keys.at(rows)
                : new LookupVector(rows, this);
    }

    /** A copy of the values, if their storage is {@code LONG}. What stands for a null is arbitrary. */
    public final long[] longs() {
        long[] result = new long[size];
        Batch batch = new Batch(statistics);
        Scheduler.SERIAL.scanInOrder(Table.of(size), rows -> {
            read(rows, batch);
            System.arraycopy(batch.longs, 0, result, rows.start(), rows.count());
        });
        return result;
    }

    /** The same values as dense codes in coordinate order. Work that needs only equality has {@link HashGrouping}. */
    public final KeyVector keys() {
        return DictionaryEncoding.of(Scheduler.SERIAL, Table.of(size), this);
    }
}
