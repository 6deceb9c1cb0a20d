package dev.orthant.algebra.engine;

import dev.orthant.algebra.column.Bits;
import dev.orthant.algebra.column.CellTests;
import dev.orthant.algebra.column.Runs;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import org.jspecify.annotations.Nullable;

/** The cells that each running sum takes. A frame ends at its own cell, and starts no sooner than the one before it. */
final class Frames {
    /** The most cells in a frame. */
    final int widest;

    /** A frame with fewer cells gives null. */
    final long fewest;

    /** Null if a frame starts as soon as its width allows. */
    private final int @Nullable [] starts;

    private Frames(int widest, long fewest, int @Nullable [] starts) {
        this.widest = widest;
        this.fewest = fewest;
        this.starts = starts;
    }

    /** The last so many cells, or for 0 all cells so far. */
    static Frames ofCells(long count) {
        return new Frames(count == 0 ? Integer.MAX_VALUE : (int) Math.min(Integer.MAX_VALUE, count), count, null);
    }

    /** The cells whose period is at most the reach below the own. A cell without a period has an empty frame. */
    static Frames ofPeriods(Scheduler scheduler, Vector periods, long reach, Runs partitions) {
        long[] present = present(scheduler, periods);
        long[] numbers = periods.longs();
        int[] starts = new int[numbers.length];
        partitions.forEach(scheduler, () -> (from, to) -> {
            int place = from;
            for (int start = from; place < to && Bits.get(present, place); place++) {
                while (numbers[start] < numbers[place] - reach) {
                    start++;
                }
                starts[place] = start;
            }
            for (; place < to; place++) {
                starts[place] = place + 1;
            }
        });
        return new Frames(Integer.MAX_VALUE, 0, starts);
    }

    /** A bit for each value that is not null. */
    static long[] present(Scheduler scheduler, Vector values) {
        if (!values.statistics().nullable()) {
            return Bits.all(values.size());
        }
        long[] present = Bits.allocate(values.size());
        scheduler.share(
                CellTests.notNull(scheduler, Table.of(values.size()), values),
                () -> rows -> Bits.setAll(present, rows));
        return present;
    }

    /** Whether each frame starts with its partition. */
    boolean isCumulative() {
        return starts == null && widest == Integer.MAX_VALUE;
    }

    /** The first place in the frame of a place, whose partition starts at {@code from}. */
    int start(int from, int place) {
        return starts == null ? Math.max(from, place - widest + 1) : starts[place];
    }
}
