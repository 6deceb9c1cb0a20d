package dev.orthant.algebra.column;

import java.util.function.Supplier;

/** Some places, cut into consecutive runs. */
public final class Runs {
    private static final int PLACES_PER_CLAIM = 4 * Rows.BATCH;

    private final int size;
    private final long[] starts;

    /** @param starts a bit at each place where a run starts, and one after the last place */
    Runs(int size, long[] starts) {
        this.size = size;
        this.starts = starts;
    }

    public boolean startsAt(int place) {
        return Bits.get(starts, place);
    }

    /** Hands each run to the worker of the thread that claims its first place. */
    public void forEach(Scheduler scheduler, Supplier<Scheduler.RangeTask> workers) {
        forEach(scheduler, Bits.all(size), workers);
    }

    /** The same for the runs that start at these places. */
    void forEach(Scheduler scheduler, long[] places, Supplier<Scheduler.RangeTask> workers) {
        scheduler.ranges(size, PLACES_PER_CLAIM, size, () -> {
            Scheduler.RangeTask worker = workers.get();
            return (from, to) -> {
                for (int index = from / Long.SIZE; index * Long.SIZE < to; index++) {
                    for (long left = starts[index] & places[index]; left != 0; left &= left - 1) {
                        int start = index * Long.SIZE + Long.numberOfTrailingZeros(left);
                        worker.run(start, Bits.next(starts, start + 1));
                    }
                }
            };
        });
    }

    /** 1 where a run starts, and else 0, for a loop without a branch. */
    public int startBit(int place) {
        return (int) (starts[place >>> 6] >>> place) & 1;
    }
}
