package dev.orthant.algebra.column;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The words of a table's cells, partitioned by some bits of their hash, so that the hash table of one partition fits the
 * cache. Each morsel of rows is partitioned by itself, so that writing the words and putting the answers back in the
 * order of the rows stay within the cache too.
 */
final class HashPartitions {
    /** A place in a morsel fits a {@code char}. */
    private static final int MORSEL = 1 << Character.SIZE;

    private static final int WORDS_PER_PARTITION = 1 << 13;
    private static final int MOST_PARTITIONS = 1 << 10;

    /** Neighbouring partitions share cache lines, so a thread takes several. */
    private static final int PARTITIONS_PER_CLAIM = 8;

    /** Partitions take the middle bits of a hash, since a {@link LongIndex} takes the high ones. */
    private static final int PARTITION_SHIFT = 24;

    /**
     * The cells of some rows, by partition.
     *
     * @param words the word of each cell, until an answer replaces it
     * @param places how far each cell's row is from the first of the morsel
     */
    @SuppressWarnings("ArrayRecordComponent")
    private record Morsel(int start, int[] starts, long[] words, char[] places) {}

    private final Scheduler scheduler;
    private final Table table;
    private final int partitions;
    private final Morsel[] morsels;

    HashPartitions(Scheduler scheduler, Table table, Supplier<KeyWord.Reader> readers, int partitions) {
        this.scheduler = scheduler;
        this.table = table;
        this.partitions = partitions;
        morsels = new Morsel[(int) ((table.size() + MORSEL - 1L) / MORSEL)];
        scheduler.ranges(table.size(), MORSEL, table.cells(), () -> new Partitioner(readers.get()));
    }

    /** How many partitions so many distinct words need. */
    static int countFor(int words) {
        return Math.min(MOST_PARTITIONS, 2 * Integer.highestOneBit(words / WORDS_PER_PARTITION | 1));
    }

    /**
     * Answers each cell with the first row that has its word. It does so too for the cells of another table, which are
     * answered with a row of this one, or with this one's size where there is none.
     */
    void findFirstRows(@Nullable HashPartitions probes) {
        long cells = (long) table.cells() + (probes == null ? 0 : probes.table.cells());
        scheduler.ranges(partitions, PARTITIONS_PER_CLAIM, cells, () -> {
            FirstRows index = new FirstRows(WORDS_PER_PARTITION);
            return (from, to) -> {
                for (int partition = from; partition < to; partition++) {
                    index.clear();
                    for (Morsel morsel : morsels) {
                        add(morsel, partition, index);
                    }
                    for (int each = 0; probes != null && each < probes.morsels.length; each++) {
                        probe(probes.morsels[each], partition, index);
                    }
                }
            };
        });
    }

    private static void add(Morsel morsel, int partition, FirstRows index) {
        long[] words = morsel.words;
        for (int i = morsel.starts[partition]; i < morsel.starts[partition + 1]; i++) {
            words[i] = index.add(words[i], morsel.start + morsel.places[i]);
        }
    }

    private void probe(Morsel morsel, int partition, FirstRows index) {
        long[] words = morsel.words;
        for (int i = morsel.starts[partition]; i < morsel.starts[partition + 1]; i++) {
            words[i] = index.find(words[i], table.size());
        }
    }

    /** Writes the answer of each cell at its row, and returns the array. */
    int[] answer(int[] answers) {
        scheduler.each(morsels.length, table.cells(), index -> {
            Morsel morsel = morsels[index];
            for (int i = 0; i < morsel.words.length; i++) {
                answers[morsel.start + morsel.places[i]] = (int) morsel.words[i];
            }
        });
        return answers;
    }

    private final class Partitioner implements Scheduler.RangeTask {
        private final KeyWord.Reader reader;
        private final Rows rows = new Rows();
        private final long[] read = new long[Rows.BATCH];
        private final long[] words = new long[MORSEL];
        private final char[] places = new char[MORSEL];
        private final char[] owners = new char[MORSEL];

        Partitioner(KeyWord.Reader reader) {
            this.reader = reader;
        }

        @Override
        public void run(int from, int to) {
            int[] counts = new int[partitions];
            int size = 0;
            for (int start = from; start < to; start += Rows.BATCH) {
                if (table.batch(start, rows).count() > 0) {
                    collect(size, counts);
                    size += rows.count();
                }
            }
            Morsel morsel = new Morsel(from, Buckets.toPlaces(List.of(counts)), new long[size], new char[size]);
            for (int i = 0; i < size; i++) {
                int place = counts[owners[i]]++;
                morsel.words[place] = words[i];
                morsel.places[place] = places[i];
            }
            morsels[from / MORSEL] = morsel;
        }

        private void collect(int size, int[] counts) {
            int count = rows.count();
            reader.read(rows, read);
            System.arraycopy(read, 0, words, size, count);
            for (int i = 0; i < count; i++) {
                int partition = (int) (LongIndex.hash(read[i]) >>> PARTITION_SHIFT) & (counts.length - 1);
                counts[partition]++;
                owners[size + i] = (char) partition;
                places[size + i] = (char) rows.get(i);
            }
        }
    }
}
