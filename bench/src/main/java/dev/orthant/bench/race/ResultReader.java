package dev.orthant.bench.race;

import dev.orthant.algebra.Cube;
import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.Bytes;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.TextBatch;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.bench.harness.Stopwatch;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Reads a result as a columnar consumer would: every column of every cell, in batches, on the race's threads. */
public final class ResultReader {
    /** Takes what was read, so that the JIT cannot leave the reading out. */
    private static final AtomicLong SINK = new AtomicLong();

    /** Takes the same rows of each column into the state of one thread. */
    interface BatchConsumer<S> {
        void accept(S state, Rows rows, Batch[] batches);
    }

    private ResultReader() {}

    /** Reads every value, so that the work that a result leaves for later, such as a lookup, is done. */
    public static void readAll(Cube cube) {
        read(Internals.API.table(cube), cube.schema().columns(), () -> new long[1], (sum, rows, batches) -> {
                    for (Batch batch : batches) {
                        sum[0] += fold(batch, rows.count());
                    }
                })
                .forEach(sum -> SINK.addAndGet(sum[0]));
    }

    private static long fold(Batch batch, int count) {
        long sum = 0;
        for (int place = 0; place < Math.min(count, batch.longs.length); place++) {
            sum += batch.longs[place];
        }
        for (int place = 0; place < Math.min(count, batch.highs.length); place++) {
            sum += batch.highs[place];
        }
        for (int place = 0; place < Math.min(count, batch.doubles.length); place++) {
            sum += Double.doubleToRawLongBits(batch.doubles[place]);
        }
        TextBatch texts = batch.texts;
        for (int place = 0; place < Math.min(count, texts.starts.length); place++) {
            for (int at = texts.starts[place]; at < texts.ends[place]; at += Long.BYTES) {
                sum += Bytes.eight(texts.bytes, at);
            }
        }
        for (int place = 0; place < Math.min(count, batch.objects.length); place++) {
            sum += Objects.hashCode(batch.objects[place]);
        }
        return sum;
    }

    /** The state of each thread, after all batches. */
    static <S> List<S> read(Table table, List<String> columns, Supplier<S> start, BatchConsumer<S> consumer) {
        List<Vector> vectors = columns.stream().map(table::column).toList();
        AtomicInteger next = new AtomicInteger();
        return IntStream.range(0, table.size() > Rows.BATCH ? Stopwatch.THREADS : 1)
                .parallel()
                .mapToObj(thread -> {
                    S state = start.get();
                    Rows rows = new Rows();
                    Batch[] batches = vectors.stream()
                            .map(vector -> new Batch(vector.statistics()))
                            .toArray(Batch[]::new);
                    for (int first = next.getAndAdd(Rows.BATCH);
                            first < table.size();
                            first = next.getAndAdd(Rows.BATCH)) {
                        if (table.batch(first, rows).count() > 0) {
                            for (int column = 0; column < batches.length; column++) {
                                vectors.get(column).read(rows, batches[column]);
                            }
                            consumer.accept(state, rows, batches);
                        }
                    }
                    return state;
                })
                .toList();
    }
}
