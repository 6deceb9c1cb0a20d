package dev.orthant.algebra.column;

import java.util.List;
import java.util.function.Consumer;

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
        // Each slice counts every code, which must stay cheap beside its cells.
        int slices = table.cells() / codes.limit() / 2;
        List<Counter> counters = scheduler.scan(table, slices, slice -> new Counter(codes));
        int[] starts = new int[codes.limit() + 1];
        for (int code = 0, next = 0; code < codes.limit(); code++) {
            for (int slice = 0; slice < counters.size(); slice++) {
                int[] counts = counters.get(slice).counts;
                int count = counts[code];
                counts[code] = next;
                next += count;
            }
            starts[code + 1] = next;
        }
        int[] items = new int[table.cells()];
        scheduler.scan(table, slices, slice -> counters.get(slice).placing(numbers, items));
        return new Buckets(starts, items);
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
            codes.read(rows, buffer);
            for (int i = 0; i < rows.count(); i++) {
                counts[buffer[i]]++;
            }
        }

        /** For the same slice again, once each count has become the place of the first such item. */
        Consumer<Rows> placing(Codes numbers, int[] items) {
            int[] values = new int[Rows.BATCH];
            return rows -> {
                codes.read(rows, buffer);
                numbers.read(rows, values);
                for (int i = 0; i < rows.count(); i++) {
                    items[counts[buffer[i]]++] = values[i];
                }
            };
        }
    }
}
