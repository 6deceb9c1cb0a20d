package dev.orthant.parquet.read;

import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.engine.streaming.BatchSource;
import dev.orthant.algebra.engine.streaming.BatchStream;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.parquet.decode.DecodingBuffers;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Reads some columns of some row groups, in the order of the files. Threads share the chunks of several batches. */
final class RowGroupScan implements BatchStream {
    /** Enough rows for each thread that waiting for the last chunk costs little. */
    private static final int ROWS_PER_THREAD = 1 << 18;

    /** The chunks of a row group hold a page each while it is read, and this bounds how many are. */
    private static final int GROUPS_PER_THREAD = 8;

    private final Scheduler scheduler;
    private final List<LoadedColumn> columns;
    private final List<RowGroupPlace> groups;
    private final int allGroups;
    private final int batchRows;
    private final long rowsAtOnce;

    /** The next rows of a row group, with the reader of each column. */
    private record Slice(List<IntFunction<Vector>> readers, int rows) {}

    /** @param budget how many rows fit in memory */
    RowGroupScan(
            Scheduler scheduler, List<LoadedColumn> columns, List<RowGroupPlace> groups, int allGroups, int budget) {
        this.scheduler = scheduler;
        // The threads end together if they take the largest chunks first.
        List<RowGroupPlace> sample = groups.subList(0, Math.min(1, groups.size()));
        this.columns = columns.stream()
                .sorted(Comparator.comparingInt(column -> -column.bytesPerRow(sample)))
                .toList();
        this.groups = groups;
        this.allGroups = allGroups;
        batchRows = Math.min(budget, BatchSource.MAX_BATCH_CELLS);
        // The budget allows for grouping and sorting a row, which takes more than twice what reading it does.
        rowsAtOnce = Math.min(2L * budget, (long) scheduler.threads() * ROWS_PER_THREAD);
    }

    @Override
    public long maxCells() {
        return groups.stream().mapToLong(RowGroupPlace::rows).sum();
    }

    @Override
    public String remark() {
        return Spelling.count(groups.size()) + " of " + Spelling.count(allGroups, "row group") + " read";
    }

    @Override
    public void run(Consumer<Table> batches) {
        DecodingBuffers buffers = new DecodingBuffers();
        List<Slice> waiting = new ArrayList<>();
        Queue<Table> ready = new ArrayDeque<>();
        Runnable delivery = () -> {
            while (!ready.isEmpty()) {
                batches.accept(ready.remove());
            }
        };
        for (RowGroupPlace group : groups) {
            group.footer().file().checkUnchanged();
            List<IntFunction<Vector>> readers =
                    columns.stream().map(column -> column.open(group, buffers)).toList();
            for (long left = group.rows(); left > 0; ) {
                int rows = (int) Math.min(left, batchRows);
                // A reader serves one thread at a time, so two slices of one row group are never read together.
                if (left < group.rows()
                        || rows(waiting) + rows > rowsAtOnce
                        || waiting.size() >= GROUPS_PER_THREAD * scheduler.threads()) {
                    ready.addAll(read(waiting, delivery));
                    waiting.clear();
                }
                waiting.add(new Slice(readers, rows));
                left -= rows;
            }
        }
        ready.addAll(read(waiting, delivery));
        if (groups.isEmpty()) {
            ready.add(table(
                    0,
                    column -> Vector.constant(
                            null, columns.get(column).attribute().type(), 0)));
        }
        delivery.run();
    }

    private static long rows(List<Slice> slices) {
        return slices.stream().mapToLong(Slice::rows).sum();
    }

    /** Reads the slices. This thread first delivers the batches before them, while the others make a start. */
    private List<Table> read(List<Slice> slices, Runnable delivery) {
        Thread caller = Thread.currentThread();
        int count = slices.size();
        Vector[] vectors = new Vector[count * columns.size()];
        AtomicInteger next = new AtomicInteger();
        scheduler.each(Math.min(scheduler.threads(), vectors.length + 1), rows(slices), worker -> {
            if (Thread.currentThread().equals(caller)) {
                delivery.run();
            }
            for (int task = next.getAndIncrement(); task < vectors.length; task = next.getAndIncrement()) {
                scheduler.checkCancelled();
                Slice slice = slices.get(task % count);
                vectors[task] = slice.readers().get(task / count).apply(slice.rows());
            }
        });
        // The other threads may have claimed every share.
        delivery.run();
        return IntStream.range(0, count)
                .mapToObj(slice -> table(slices.get(slice).rows(), column -> vectors[column * count + slice]))
                .toList();
    }

    private Table table(int rows, IntFunction<Vector> vectors) {
        Map<String, Vector> named = new LinkedHashMap<>();
        for (int column = 0; column < columns.size(); column++) {
            named.put(columns.get(column).name(), vectors.apply(column));
        }
        return Table.of(rows, named);
    }
}
