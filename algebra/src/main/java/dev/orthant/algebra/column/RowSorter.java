package dev.orthant.algebra.column;

import dev.orthant.algebra.value.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;

/**
 * Sorts the cells of a table by one {@link KeyWord} after another. Each word is read only for the rows that are still
 * tied, so later keys and the rests of long texts cost little. Rows that stay tied keep their order.
 */
public final class RowSorter {
    /** Texts that agree on this many bytes are likely equal, which one comparison shows sooner than more words do. */
    private static final int DEEPEST_BYTE = 16 * KeyWord.TEXT_BYTES;

    private final Scheduler scheduler;
    private final Table table;
    private final int[] rows;

    /** A bit at each place where a run of tied rows starts, and one after the last place. */
    private final long[] starts;

    private long[] words = new long[0];

    public RowSorter(Scheduler scheduler, Table table) {
        this.scheduler = scheduler;
        this.table = table;
        rows = table.rows(scheduler);
        starts = Bits.allocate(rows.length + 1L + Long.SIZE);
        Bits.set(starts, 0);
        Bits.set(starts, rows.length);
    }

    /** The cells in the order so far. */
    public int[] rows() {
        return rows;
    }

    /** The runs of places whose rows are tied by the keys so far. */
    public Runs runs() {
        return new Runs(rows.length, starts.clone());
    }

    /** Sorts the rows that are tied so far by more keys. */
    public RowSorter by(List<SortColumn> keys) {
        List<SortColumn> numeric = new ArrayList<>();
        for (SortColumn given : keys) {
            SortColumn key = given.resolved(scheduler, table);
            if (key.isNumeric()) {
                numeric.add(key);
                continue;
            }
            byNumbers(numeric);
            numeric.clear();
            if (key.vector() instanceof TextVector texts) {
                byText(texts, key.descending());
            } else {
                byObjects(key.vector(), key.descending());
            }
        }
        byNumbers(numeric);
        return this;
    }

    private void byNumbers(List<SortColumn> keys) {
        for (KeyWord word : KeyWord.of(keys)) {
            sort(tied(), word);
        }
    }

    private void byText(TextVector texts, boolean descending) {
        long[] open = tied();
        for (int offset = 0; offset < DEEPEST_BYTE && Bits.count(open) > 0; offset += KeyWord.TEXT_BYTES) {
            long[] read = open;
            sort(read, KeyWord.ofText(texts, offset, descending));
            long[] still = tied();
            scheduler.ranges(rows.length, (from, to) -> {
                for (int index = from / Long.SIZE; index * Long.SIZE < to; index++) {
                    still[index] &= read[index];
                    for (long left = still[index]; left != 0; left &= left - 1) {
                        if (!KeyWord.textContinues(
                                words[index * Long.SIZE + Long.numberOfTrailingZeros(left)], descending)) {
                            still[index] ^= Long.lowestOneBit(left);
                        }
                    }
                }
            });
            open = still;
        }
        Comparator<Integer> ascending = texts::compare;
        sort(open, descending ? ascending.reversed() : ascending);
    }

    private void byObjects(Vector objects, boolean descending) {
        sort(tied(), (first, second) -> {
            Object one = objects.get(first);
            Object other = objects.get(second);
            return descending && one != null && other != null ? Values.compare(other, one) : Values.compare(one, other);
        });
    }

    /** A bit at each place in a run of several rows. */
    private long[] tied() {
        long[] tied = Bits.all(rows.length);
        for (int index = 0; index < tied.length; index++) {
            tied[index] &= ~(starts[index] & (starts[index] >>> 1 | starts[index + 1] << 63));
        }
        return tied;
    }

    /** Sorts the runs at these places by a word. */
    private void sort(long[] places, KeyWord word) {
        Table open = Table.of(rows.length).masked(places);
        if (open.cells() == 0) {
            return;
        }
        words = words.length == 0 ? new long[rows.length] : words;
        scheduler.share(open, () -> {
            KeyWord.Reader reader = word.start();
            Rows own = new Rows();
            long[] read = new long[Rows.BATCH];
            return at -> {
                for (int i = 0; i < at.count(); i++) {
                    own.list[i] = rows[at.get(i)];
                }
                reader.read(own.listed(at.count()), read);
                for (int i = 0; i < at.count(); i++) {
                    words[at.get(i)] = read[i];
                }
            };
        });
        eachRun(places, () -> new RadixSort(scheduler, words, rows)::sort);
        splitRuns(places);
    }

    /** Sorts the runs at these places by comparing their rows. */
    private void sort(long[] places, Comparator<Integer> order) {
        if (Bits.count(places) == 0) {
            return;
        }
        words = words.length == 0 ? new long[rows.length] : words;
        eachRun(places, () -> (from, to) -> {
            Integer[] run = Arrays.stream(rows, from, to).boxed().toArray(Integer[]::new);
            Arrays.sort(run, order);
            for (int index = 0, rank = 0; index < run.length; index++) {
                rank += index > 0 && order.compare(run[index - 1], run[index]) != 0 ? 1 : 0;
                rows[from + index] = run[index];
                words[from + index] = rank;
            }
        });
        splitRuns(places);
    }

    private void eachRun(long[] places, Supplier<Scheduler.RangeTask> workers) {
        new Runs(rows.length, starts).forEach(scheduler, places, workers);
    }

    private void splitRuns(long[] places) {
        scheduler.ranges(rows.length, (from, to) -> {
            for (int index = from / Long.SIZE; index * Long.SIZE < to; index++) {
                long differing = 0;
                for (long left = places[index] & ~starts[index]; left != 0; left &= left - 1) {
                    int place = index * Long.SIZE + Long.numberOfTrailingZeros(left);
                    long difference = words[place] ^ words[place - 1];
                    differing |= ((difference | -difference) >>> 63) << place;
                }
                starts[index] |= differing;
            }
        });
    }
}
