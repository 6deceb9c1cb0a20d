package dev.orthant.algebra.column;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The threads of one run. The thread that made it does its share, and interrupting that thread cancels them all. */
public final class Scheduler {
    /** A thread is not worth waking for fewer cells. */
    private static final int MIN_SLICE_CELLS = 4 * Rows.BATCH;

    /** The batches that a worker takes at a time. */
    private static final int BATCHES_PER_CLAIM = 16;

    /** It is greater than any number of claims, so its multiples reach each of them once. */
    private static final long PRIME_STRIDE = 2_654_435_761L;

    /** Runs everything on the calling thread, and is never cancelled. */
    public static final Scheduler SERIAL = detached(Runnable::run, 1);

    private final Executor executor;
    private final int threads;
    private final @Nullable Thread caller;

    public Scheduler(Executor executor, int threads) {
        this(executor, threads, Thread.currentThread());
    }

    private Scheduler(Executor executor, int threads, @Nullable Thread caller) {
        this.executor = executor;
        this.threads = threads;
        this.caller = caller;
    }

    /** Threads for work outside a query. Any thread may ask for it, and no interrupt cancels it. */
    public static Scheduler detached(Executor executor, int threads) {
        return new Scheduler(executor, threads, null);
    }

    /** Only the calling thread of this run, which can still be cancelled. */
    public Scheduler alone() {
        return new Scheduler(executor, 1, caller);
    }

    public int threads() {
        return threads;
    }

    boolean canBeCancelled() {
        return caller != null;
    }

    static CancellationException cancelled() {
        return new CancellationException("The query was cancelled.");
    }

    public void checkCancelled() {
        if (caller != null && caller.isInterrupted()) {
            throw cancelled();
        }
    }

    /** Applies the work to each item, on several threads if the number of cells involved makes that worthwhile. */
    public <T, R> List<R> map(List<T> items, long cells, Function<T, R> work) {
        return map(items.size(), cells, index -> work.apply(items.get(index)));
    }

    /** The same for the numbers from 0 up to a count. */
    public <R> List<R> map(int count, long cells, IntFunction<R> work) {
        List<R> results = new ArrayList<>(Collections.nCopies(count, null));
        each(count, cells, index -> results.set(index, work.apply(index)));
        return results;
    }

    /** Runs the tasks from 0 up to a count. Of several errors it throws that of the first task. */
    public void each(int count, long cells, IntConsumer task) {
        int helpers = cells < 2 * MIN_SLICE_CELLS ? 0 : Math.min(threads, count) - 1;
        if (helpers <= 0) {
            for (int index = 0; index < count; index++) {
                checkCancelled();
                task.accept(index);
            }
            return;
        }
        Job job = new Job(this, count, task);
        try {
            for (int helper = 0; helper < helpers; helper++) {
                executor.execute(job::work);
            }
        } catch (RejectedExecutionException busy) {
            // Whatever no helper takes is done below.
        }
        job.work();
        job.await();
    }

    /** Work on the items from one index up to another. */
    @FunctionalInterface
    public interface RangeTask {
        void run(int from, int to);
    }

    /**
     * Cuts some items into ranges of about this length, which the threads claim in turn.
     *
     * @param workers makes the task of each thread, which may keep buffers from one range to the next
     */
    public void ranges(int count, int length, long cells, Supplier<RangeTask> workers) {
        int ranges = (int) ((count + (long) length - 1) / length);
        AtomicInteger next = new AtomicInteger();
        each(Math.min(threads, ranges), cells, thread -> {
            RangeTask worker = null;
            for (int range = next.getAndIncrement(); range < ranges; range = next.getAndIncrement()) {
                checkCancelled();
                worker = worker == null ? workers.get() : worker;
                worker.run(range * length, (int) Math.min(count, (range + 1L) * length));
            }
        });
    }

    /** The same for work on each of so many rows. A range is a whole number of batches. */
    public void ranges(int rows, RangeTask task) {
        ranges(rows, BATCHES_PER_CLAIM * Rows.BATCH, rows, () -> task);
    }

    /** Hands the cells, a batch at a time, to a worker for each slice of the table. */
    public <W extends Consumer<Rows>> List<W> scan(Table table, Supplier<W> workers) {
        return scan(table, threads, slice -> workers.get());
    }

    /** The same table and limit always give the same slices, and so the same sums of doubles and the same error. */
    public <W extends Consumer<Rows>> List<W> scan(Table table, int mostSlices, IntFunction<W> workers) {
        int slices = slices(table, mostSlices);
        long batches = batches(table);
        return map(slices, table.cells(), slice -> {
            W worker = workers.apply(slice);
            Rows.lend(rows -> hand(table, batches * slice / slices, batches * (slice + 1) / slices, rows, worker));
            return worker;
        });
    }

    /** Like {@link #scan}, but workers claim batches as they go. For work whose result does not depend on the split. */
    public List<Consumer<Rows>> share(Table table, Supplier<Consumer<Rows>> workers) {
        return share(table, threads, workers);
    }

    public <W extends Consumer<Rows>> List<W> share(Table table, int mostWorkers, Supplier<W> workers) {
        return claim(table, mostWorkers, 1, workers);
    }

    /** Like {@link #share}, but claims jump about the table, so that cells in order do not come in order. */
    public <W extends Consumer<Rows>> List<W> shuffle(Table table, int mostWorkers, Supplier<W> workers) {
        return claim(table, mostWorkers, PRIME_STRIDE, workers);
    }

    private <W extends Consumer<Rows>> List<W> claim(Table table, int mostWorkers, long stride, Supplier<W> workers) {
        long batches = batches(table);
        long claims = (batches + BATCHES_PER_CLAIM - 1) / BATCHES_PER_CLAIM;
        AtomicInteger next = new AtomicInteger();
        return map(slices(table, mostWorkers), table.cells(), slice -> {
            W worker = workers.get();
            Rows.lend(rows -> {
                for (int claim = next.getAndIncrement(); claim < claims; claim = next.getAndIncrement()) {
                    long first = claim * stride % claims * BATCHES_PER_CLAIM;
                    hand(table, first, Math.min(batches, first + BATCHES_PER_CLAIM), rows, worker);
                }
            });
            return worker;
        });
    }

    private int slices(Table table, int most) {
        return Math.max(1, Math.min(Math.min(threads, most), table.cells() / MIN_SLICE_CELLS));
    }

    private static long batches(Table table) {
        return Rows.batches(table.size());
    }

    private void hand(Table table, long firstBatch, long endBatch, Rows rows, Consumer<Rows> worker) {
        for (long batch = firstBatch; batch < endBatch; batch++) {
            checkCancelled();
            if (table.batch((int) batch * Rows.BATCH, rows).count() > 0) {
                worker.accept(rows);
            }
        }
    }

    /** Hands over the cells in the order of their rows, on this thread. */
    public void scanInOrder(Table table, Consumer<Rows> worker) {
        scan(table, 1, slice -> worker);
    }
}
