package dev.orthant.algebra.column;

import dev.orthant.algebra.model.Type;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Collects batches into a vector of a known size. The rows of one write ascend, and lie in one {@link Rows#BATCH} of the
 * vector; a batch is written by one thread, as one list of rows or as consecutive runs. A row that is not written gets
 * some value within the vector's bounds.
 */
public abstract class VectorWriter {
    /** A writer that stores numbers as small codes, if their bounds lie close together. */
    public static VectorWriter of(VectorStatistics statistics, int size) {
        return statistics.isDense(size) ? new Offsets(statistics, size) : plain(statistics, size);
    }

    /** A writer for a column that is kept: numbers are their distance from the least wherever that fits an int. */
    public static VectorWriter narrowest(VectorStatistics statistics, int size) {
        return statistics.spansLessThan(Integer.MAX_VALUE - 2)
                ? new Offsets(statistics, size)
                : plain(statistics, size);
    }

    /** A writer of a vector without codes. */
    public static VectorWriter plain(VectorStatistics statistics, int size) {
        return switch (statistics.storage()) {
            case LONG -> new Longs(statistics.type(), size);
            case WIDE -> new Wides(statistics.type(), size);
            case DOUBLE -> new Doubles(size);
            case TEXT -> new TextWriter(size);
            case OBJECT -> new Boxed(statistics.type(), size);
        };
    }

    /** There is at least one row. */
    public abstract void write(Rows rows, Batch batch);

    public abstract Vector finish();

    /** The values of a vector in the cells of a table. */
    final Vector copy(Scheduler scheduler, Table table, Vector vector) {
        scheduler.share(table, () -> {
            Batch batch = new Batch(vector.statistics());
            return rows -> {
                vector.read(rows, batch);
                write(rows, batch);
            };
        });
        return finish();
    }

    /** The index of a value that is not null, or else 0. */
    private static int someValue(Batch batch, int count) {
        for (int i = 0; i < count; i++) {
            if (!batch.isNull(i)) {
                return i;
            }
        }
        return 0;
    }

    private static final class Offsets extends VectorWriter {
        private final SequenceVector dictionary;
        private final CodesWriter codes;
        private volatile boolean hasNull;

        Offsets(VectorStatistics statistics, int size) {
            int span = (int) (statistics.greatest() - statistics.least() + 1);
            dictionary = new SequenceVector(statistics.type(), statistics.least(), span);
            codes = new CodesWriter(size, statistics.nullable() ? span + 1 : span);
        }

        @Override
        public void write(Rows rows, Batch batch) {
            Rows scratch = rows.borrow();
            batch.offsets(rows.count(), dictionary.statistics().least(), dictionary.size(), scratch.list);
            codes.write(rows, scratch.list);
            if (!hasNull && batch.anyNull(rows.count())) {
                hasNull = true;
            }
            scratch.release();
        }

        @Override
        public Vector finish() {
            return new KeyVector(codes.finish(dictionary.size() + (hasNull ? 1 : 0)), dictionary);
        }
    }

    private static final class Longs extends VectorWriter {
        private final Type type;
        private final long[] values;
        private final long[] nulls;
        private final ZoneMap zones;

        Longs(Type type, int size) {
            this.type = type;
            values = new long[size];
            nulls = Bits.allocate(size);
            zones = new ZoneMap(size);
        }

        @Override
        public void write(Rows rows, Batch batch) {
            int count = rows.count();
            int start = rows.get(0) & -Rows.BATCH;
            if (rows.isRun()) {
                System.arraycopy(batch.longs, 0, values, rows.start(), count);
            } else {
                Arrays.fill(values, start, Rows.batchEnd(start, values.length), batch.longs[someValue(batch, count)]);
                for (int i = 0; i < count; i++) {
                    values[rows.list[i]] = batch.longs[i];
                }
            }
            batch.writeNulls(nulls, rows);
            if (!batch.isNull(someValue(batch, count))) {
                zones.cover(values, batch.hasNulls ? nulls : null, rows.get(0), rows.get(count - 1) + 1);
            }
        }

        @Override
        public Vector finish() {
            long least = zones.bounds(type, false).least();
            zones.forEachEmpty(start -> Arrays.fill(values, start, Rows.batchEnd(start, values.length), least));
            return new LongVector(type, values, nulls, zones);
        }
    }

    private static final class Wides extends VectorWriter {
        private final Type type;
        private final long[] halves;
        private final long[] nulls;
        private WideVector.Extent extent = new WideVector.Extent(0, 0, false);

        Wides(Type type, int size) {
            this.type = type;
            halves = WideVector.allocate(size);
            nulls = Bits.allocate(size);
        }

        @Override
        public void write(Rows rows, Batch batch) {
            int count = rows.count();
            for (int i = 0; i < count; i++) {
                int at = 2 * rows.get(i);
                long kept = batch.hasNulls ? batch.nullFlag(i) - 1 : -1;
                halves[at] = batch.high(i) & kept;
                halves[at + 1] = batch.longs[i] & kept;
            }
            batch.writeNulls(nulls, rows);
            widen(WideVector.Extent.of(halves, rows.get(0), rows.get(count - 1) + 1));
        }

        private synchronized void widen(WideVector.Extent more) {
            extent = extent.or(more);
        }

        @Override
        public synchronized Vector finish() {
            return WideVector.of(type, halves, nulls, extent);
        }
    }

    private static final class Doubles extends VectorWriter {
        private final double[] values;
        private final ZoneMap zones;
        private volatile boolean nullable;

        Doubles(int size) {
            values = new double[size];
            zones = new ZoneMap(size);
        }

        @Override
        public void write(Rows rows, Batch batch) {
            int count = rows.count();
            int start = rows.isRun() ? rows.start() : rows.get(0) & -Rows.BATCH;
            int end = rows.isRun() ? start + count : Rows.batchEnd(start, values.length);
            if (rows.isRun() && !batch.hasNulls) {
                System.arraycopy(batch.doubles, 0, values, start, count);
            } else {
                int some = someValue(batch, count);
                Arrays.fill(values, start, end, batch.isNull(some) ? Double.NaN : batch.doubles[some]);
                for (int i = 0; i < count; i++) {
                    values[rows.get(i)] = batch.isNull(i) ? Double.NaN : batch.doubles[i];
                }
            }
            if (DoubleVector.normalize(values, start, end, zones)) {
                nullable = true;
            }
        }

        @Override
        public Vector finish() {
            double least = zones.bounds(Type.DOUBLE, false).leastDouble();
            zones.forEachEmpty(start -> {
                // A batch of nothing but nulls has no bounds either, and stays as it is.
                if (!Double.isNaN(values[start])) {
                    Arrays.fill(values, start, Rows.batchEnd(start, values.length), least);
                }
            });
            return new DoubleVector(values, nullable, zones);
        }
    }

    private static final class Boxed extends VectorWriter {
        private final Type type;
        private final @Nullable Object[] values;

        Boxed(Type type, int size) {
            this.type = type;
            values = new Object[size];
        }

        @Override
        public void write(Rows rows, Batch batch) {
            for (int i = 0; i < rows.count(); i++) {
                values[rows.get(i)] = batch.get(i);
            }
        }

        @Override
        public Vector finish() {
            return VectorBuilder.plain(type, values);
        }
    }
}
