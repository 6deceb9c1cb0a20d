package dev.orthant.algebra.column;

import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Type;
import org.jspecify.annotations.Nullable;

/** The values of one column. Immutable, so cubes and threads share it freely. */
public abstract sealed class Vector
        permits LongVector, DoubleVector, ObjectVector, SequenceVector, KeyVector, LookupVector {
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

    /** One value, boxed. It may be null or ALL. */
    public abstract @Nullable Object get(int row);

    /** Fills a batch that was made for this vector's statistics. ALL reads as null, as in any expression. */
    public abstract void read(Rows rows, Batch into);

    /** Fills a batch with the values at the rows that these codes give. */
    void readAt(Codes codes, Rows rows, Batch into) {
        Rows wanted = rows.borrow().listed(rows.count());
        codes.read(rows, wanted.list);
        read(wanted, into);
        wanted.release();
    }

    /** The values of these rows, and null for a negative row. */
    public Vector take(int[] wanted) {
        VectorWriter result = new VectorWriter(statistics, wanted.length);
        Batch batch = new Batch(statistics);
        Rows rows = new Rows();
        Rows target = rows.borrow();
        for (int start = 0; start < wanted.length; start += Rows.BATCH) {
            int count = Math.min(Rows.BATCH, wanted.length - start);
            int signs = 0;
            for (int i = 0; i < count; i++) {
                rows.list[i] = Math.max(0, wanted[start + i]);
                signs |= wanted[start + i];
            }
            if (size > 0) {
                read(rows.listed(count), batch);
            }
            if (signs < 0) {
                batch.allowNulls(count);
                for (int i = 0; i < count; i++) {
                    batch.nulls[i] |= wanted[start + i] < 0;
                }
            }
            result.write(target.run(start, count), batch);
        }
        return result.finish();
    }

    /** A copy of the values, if their storage is {@code LONG}. What stands for a null is arbitrary. */
    public final long[] longs() {
        long[] result = new long[size];
        Batch batch = new Batch(statistics);
        Rows rows = new Rows();
        for (int start = 0; start < size; start += Rows.BATCH) {
            read(rows.run(start, Math.min(Rows.BATCH, size - start)), batch);
            System.arraycopy(batch.longs, 0, result, start, rows.count());
        }
        return result;
    }

    /** The same values as dense codes in coordinate order, for grouping, matching and sorting. */
    public abstract KeyVector keys();
}
