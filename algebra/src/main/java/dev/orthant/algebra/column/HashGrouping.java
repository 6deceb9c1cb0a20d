package dev.orthant.algebra.column;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The cells of a table, numbered by their keys in the order in which those first occur. Nothing is sorted. While there
 * are few keys, each thread finds its own in a small table. Many keys go through {@link HashPartitions}, and keys
 * in order through {@link OrderedGrouping}.
 *
 * @param firstRows the first row of each group
 */
@SuppressWarnings("ArrayRecordComponent")
public record HashGrouping(Codes numbers, int[] firstRows) {
    /** A thread's table takes this many keys in any case. By then their growth shows how many are to come. */
    static final int FEW_KEYS = 1 << 15;

    /** It takes no more than this many, which the last cache still holds. */
    static final int MOST_KEYS = 1 << 19;

    /** Keys come steadily while their share of the cells keeps this much of what it was. */
    private static final double STEADY = 0.95;

    /** A key of objects must have a dictionary. */
    public static HashGrouping of(Scheduler scheduler, Table table, List<Vector> columns) {
        RowKeys keys = RowKeys.of(columns);
        Optional<HashGrouping> ordered = keys.isExact() && table.cells() > Rows.BATCH
                ? OrderedGrouping.of(scheduler, table, () -> keys.start(0))
                : Optional.empty();
        return ordered.orElseGet(() -> hashed(scheduler, table, keys));
    }

    private static HashGrouping hashed(Scheduler scheduler, Table table, RowKeys keys) {
        for (long seed = 0; ; seed++) {
            long own = seed;
            int[] numbers = new int[table.size()];
            HashGrouping groups = few(scheduler, table, () -> keys.start(own), numbers)
                    .orElseGet(() -> many(scheduler, table, () -> keys.start(own), numbers));
            if (groups.size() == table.cells()
                    || keys.agree(
                            scheduler, table, keys, groups.numbers.translate(groups.firstRows, table.size()), -1)) {
                return groups;
            }
        }
    }

    public int size() {
        return firstRows.length;
    }

    /** A key's value in each group. */
    public Vector key(Scheduler scheduler, Vector column) {
        return size() == column.size() ? column : column.take(scheduler, firstRows);
    }

    private static Optional<HashGrouping> few(
            Scheduler scheduler, Table table, Supplier<KeyWord.Reader> readers, int[] numbers) {
        int threads = scheduler.threads();
        AtomicBoolean overflowed = new AtomicBoolean();
        List<Slice> slices = scheduler.scan(
                table, threads, slice -> new Slice(readers.get(), table.cells(), numbers, threads, slice, overflowed));
        if (overflowed.get()) {
            return Optional.empty();
        }
        int most = slices.stream()
                .mapToInt(slice -> slice.index.words.size())
                .max()
                .orElseThrow();
        int[] translation = new int[Math.max(1, most * threads)];
        FirstRows all = slices.get(0).index;
        for (int number = 0; number < all.words.size(); number++) {
            translation[number * threads] = number;
        }
        for (Slice slice : slices.subList(1, slices.size())) {
            long[] words = slice.index.words.keys();
            int[] rows = slice.index.rows();
            int[] known = new int[words.length];
            all.words.findAll(words, words.length, known, new int[words.length]);
            for (int number = 0; number < words.length; number++) {
                translation[number * threads + slice.own] =
                        known[number] == LongIndex.ABSENT ? all.number(words[number], rows[number]) : known[number];
            }
        }
        return Optional.of(new HashGrouping(
                Codes.wrap(numbers, translation.length).translate(translation, all.words.size()), all.rows()));
    }

    private static HashGrouping many(Scheduler scheduler, Table table, Supplier<KeyWord.Reader> readers, int[] firsts) {
        HashPartitions partitions =
                new HashPartitions(scheduler, table, readers, HashPartitions.countFor(table.cells()));
        partitions.findFirstRows(null);
        partitions.answer(firsts);
        long[] isFirst = Bits.allocate(table.size());
        scheduler.ranges(firsts.length, (from, to) -> {
            for (int row = from; row < to; row++) {
                // A cell is first if it is its own answer. Every other row has a lesser one, unless it is row 0.
                isFirst[row >>> 6] |= (long) (~(firsts[row] - row) >>> 31) << row;
            }
        });
        if (table.firstCell() > 0) {
            isFirst[0] &= ~1L;
        }
        if (Bits.count(isFirst) == table.size()) {
            return new HashGrouping(Codes.identity(table.size()), firsts);
        }
        return new HashGrouping(Codes.wrap(firsts, table.size()).ranked(isFirst), Bits.list(isFirst));
    }

    /** Numbers the keys of one slice of the table, until any slice has too many. Of n threads, each uses every n-th number, so that one table translates them all. */
    private static final class Slice implements Consumer<Rows> {
        final FirstRows index;
        final int own;
        private final KeyWord.Reader reader;
        private final int[] numbers;
        private final int threads;
        private final AtomicBoolean overflowed;
        private final long[] words;
        private final int[] found;
        private final int[] scratch;
        private final int size;
        private long cells;
        private long earlyCells;
        private int earlyKeys;

        Slice(KeyWord.Reader reader, int size, int[] numbers, int threads, int own, AtomicBoolean overflowed) {
            // Room to spare keeps a handful of keys from colliding.
            index = new FirstRows(Math.min(size, Rows.BATCH / 2));
            words = new long[Math.min(size, Rows.BATCH)];
            found = new int[words.length];
            scratch = new int[words.length];
            this.reader = reader;
            this.size = size;
            this.numbers = numbers;
            this.threads = threads;
            this.own = own;
            this.overflowed = overflowed;
        }

        @Override
        public void accept(Rows rows) {
            if (overflowed.get()) {
                return;
            }
            int count = rows.count();
            reader.read(rows, words);
            index.words.findAll(words, count, found, scratch);
            for (int i = 0; i < count; i++) {
                if (found[i] == LongIndex.ABSENT) {
                    // Keys in order come in runs, all of which are new.
                    found[i] = i > 0 && words[i] == words[i - 1] ? found[i - 1] : index.number(words[i], rows.get(i));
                }
                numbers[rows.get(i)] = found[i] * threads + own;
            }
            cells += count;
            if (outgrows()) {
                overflowed.set(true);
            }
        }

        /** Whether there are too many keys, or new ones still come so steadily that there will be. */
        private boolean outgrows() {
            int keys = index.words.size();
            if (keys <= FEW_KEYS / 2) {
                earlyKeys = keys;
                earlyCells = cells;
            }
            boolean steady = (double) keys / cells >= STEADY * earlyKeys / earlyCells;
            return keys > MOST_KEYS
                    || (keys > FEW_KEYS && steady && (double) keys / cells * size / threads > MOST_KEYS / 4.0);
        }
    }
}
