package dev.orthant.algebra.column;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Consumer;

/** The rows that one step of a loop works on: a run, or a list. One thread owns it and reuses it. */
public final class Rows {
    /** Small enough that a loop's buffers stay in the cache, and a whole number of words of a bit set. */
    public static final int BATCH = 2048;

    static final int BATCH_BITS = Integer.numberOfTrailingZeros(BATCH);

    /** Those that no scan is using. Making them afresh would be much of the work of a query on few cells. */
    private static final Deque<Rows> IDLE = new ConcurrentLinkedDeque<>();

    /** The rows, unless they are a run. */
    public final int[] list = new int[BATCH];

    private final Deque<Rows> spares;
    private boolean run;
    private int start;
    private int count;
    private long version;

    public Rows() {
        this(new ArrayDeque<>());
    }

    private Rows(Deque<Rows> spares) {
        this.spares = spares;
    }

    /** Lends rows, with the scratch space that earlier work has borrowed from them, for the length of some work. */
    static void lend(Consumer<Rows> work) {
        Rows idle = IDLE.poll();
        Rows rows = idle == null ? new Rows() : idle;
        work.accept(rows);
        IDLE.push(rows);
    }

    /** How many batches so many rows make. */
    public static int batches(int size) {
        return (size + BATCH - 1) >>> BATCH_BITS;
    }

    /** Where the batch that starts at this row ends, among so many rows. */
    public static int batchEnd(int start, int size) {
        return Math.min(size, start + BATCH);
    }

    public boolean isRun() {
        return run;
    }

    /** The first row of a run. */
    public int start() {
        return start;
    }

    public int count() {
        return count;
    }

    /** Changes whenever these become other rows. */
    public long version() {
        return version;
    }

    public int get(int index) {
        return run ? start + index : list[index];
    }

    /** Becomes a run. */
    public Rows run(int first, int length) {
        version++;
        run = true;
        start = first;
        count = length;
        return this;
    }

    /** Becomes the first entries of {@link #list}. */
    public Rows listed(int length) {
        version++;
        run = false;
        count = length;
        return this;
    }

    /** Becomes some entries of an array, with row 0 for a negative one, and says whether there was such a one. */
    public boolean copy(int[] rows, int from, int length) {
        System.arraycopy(rows, from, list, 0, length);
        int signs = 0;
        for (int i = 0; i < length; i++) {
            signs |= list[i];
            list[i] &= ~(list[i] >> 31);
        }
        listed(length);
        return signs < 0;
    }

    /** Becomes those of {@code rows} that stand at the first {@code length} of these places. */
    public Rows pick(Rows rows, int[] places, int length) {
        if (rows.run) {
            for (int i = 0; i < length; i++) {
                list[i] = rows.start + places[i];
            }
        } else {
            for (int i = 0; i < length; i++) {
                list[i] = rows.list[places[i]];
            }
        }
        return listed(length);
    }

    void copyTo(int[] rows, int at) {
        if (run) {
            for (int i = 0; i < count; i++) {
                rows[at + i] = start + i;
            }
        } else {
            System.arraycopy(list, 0, rows, at, count);
        }
    }

    /** Scratch space for this thread, to be given back by {@link #release}. */
    public Rows borrow() {
        return spares.isEmpty() ? new Rows(spares) : spares.pop();
    }

    public void release() {
        spares.push(this);
    }
}
