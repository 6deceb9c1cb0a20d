package dev.orthant.algebra.column;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * A counting sort of one number for each cell, by the cell's code. Within a code the numbers keep the order of the rows.
 *
 * @param items the numbers of all codes, one after another
 */
@SuppressWarnings("ArrayRecordComponent")
public record Buckets(int[] starts, int[] items) {
    /** The rows of the cells. */
    public static Buckets of(Scheduler scheduler, Table table, Codes codes) {
        return of(scheduler, table, codes, Codes.identity(table.size()));
    }

    public static Buckets of(Scheduler scheduler, Table table, Codes codes, Codes numbers) {
        int[] items = new int[table.cells()];
        int[] starts = place(scheduler, table, codes, () -> {
            int[] values = new int[Rows.BATCH];
            return (rows, places) -> {
                numbers.read(rows, values);
                for (int i = 0; i < rows.count(); i++) {
                    items[places[i]] = values[i];
                }
            };
        });
        return new Buckets(starts, items);
    }

    /** Tells the threads' workers the place of each cell in the sorted order, and gives where each code starts. */
    static int[] place(Scheduler scheduler, Table table, Codes codes, Supplier<BiConsumer<Rows, int[]>> workers) {
        // Each slice counts every code, which must stay cheap beside its cells.
        int slices = table.cells() / codes.limit();
        List<Counter> counters = scheduler.scan(table, slices, slice -> new Counter(codes));
        int[] starts = toPlaces(counters.stream().map(counter -> counter.counts).toList());
        scheduler.scan(table, slices, slice -> counters.get(slice).placing(workers.get()));
        return starts;
    }

    /** Turns each slice's count of a code into the place of its first such item, and gives where each code starts. */
    static int[] toPlaces(List<int[]> slices) {
        int[][] counts = slices.toArray(int[][]::new);
        int[] starts = new int[counts[0].length + 1];
        for (int code = 0, next = 0; code < counts[0].length; code++) {
            for (int[] own : counts) {
                int count = own[code];
                own[code] = next;
                next += count;
            }
            starts[code + 1] = next;
        }
        return starts;
    }

    public int start(int code) {
        return starts[code];
    }

    public int end(int code) {
        return starts[code + 1];
    }

    private static final class Counter implements Consumer<Rows> {
        final int[] counts;
        private final Codes codes;
        private final int[] buffer = new int[Rows.BATCH];

        Counter(Codes codes) {
            this.codes = codes;
            counts = new int[codes.limit()];
        }

        @Override
        public void accept(Rows rows) {
            int count = rows.count();
            if (counts.length == 1) {
                counts[0] += count;
                return;
            }
            codes.read(rows, buffer);
            for (int i = 0; i < count; i++) {
                counts[buffer[i]]++;
            }
        }

        /** For the same slice again, once each count has become a place. */
        Consumer<Rows> placing(BiConsumer<Rows, int[]> worker) {
            return rows -> {
                int count = rows.count();
                codes.read(rows, buffer);
                for (int i = 0; i < count; i++) {
                    buffer[i] = counts[buffer[i]]++;
                }
                worker.accept(rows, buffer);
            };
        }
    }
}
