package dev.orthant.algebra.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The cells of a table, numbered by their keys in the order in which those first occur. Nothing is sorted. While there
 * are few keys, each thread finds its own in a small table. Many keys go through {@link HashPartitions}.
 *
 * @param firstRows the first row of each group
 */
@SuppressWarnings("ArrayRecordComponent")
public record HashGrouping(Codes numbers, int[] firstRows) {
    /** The most keys in the table of one thread. */
    static final int FEW_KEYS = 1 << 15;

    /** A key of objects must have a dictionary. */
    public static HashGrouping of(Scheduler scheduler, Table table, List<Vector> columns) {
        RowKeys keys = RowKeys.of(columns);
        for (long seed = 0; ; seed++) {
            long own = seed;
            HashGrouping groups = few(scheduler, table, () -> keys.start(own))
                    .orElseGet(() -> many(scheduler, table, () -> keys.start(own)));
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

    private static Optional<HashGrouping> few(Scheduler scheduler, Table table, Supplier<KeyWord.Reader> readers) {
        char[][] numbered = new char[Rows.batches(table.size())][];
        AtomicBoolean overflowed = new AtomicBoolean();
        List<Slice> slices = scheduler.scan(table, () -> new Slice(readers.get(), numbered, overflowed));
        if (overflowed.get()) {
            return Optional.empty();
        }
        FirstRows all = new FirstRows();
        List<int[]> translations = new ArrayList<>();
        for (Slice slice : slices) {
            long[] words = slice.index.words.keys();
            int[] rows = slice.index.rows();
            Arrays.setAll(rows, number -> all.number(words[number], rows[number]));
            translations.add(rows);
        }
        CodesWriter writer = new CodesWriter(table.size(), all.words.size());
        scheduler.scan(table, slices.size(), slice -> {
            int[] translation = translations.get(slice);
            int[] numbers = new int[Rows.BATCH];
            return rows -> {
                char[] own = numbered[rows.get(0) / Rows.BATCH];
                for (int i = 0; i < own.length; i++) {
                    numbers[i] = translation[own[i]];
                }
                writer.write(rows, numbers);
            };
        });
        return Optional.of(new HashGrouping(writer.finish(), all.rows()));
    }

    private static HashGrouping many(Scheduler scheduler, Table table, Supplier<KeyWord.Reader> readers) {
        HashPartitions partitions =
                new HashPartitions(scheduler, table, readers, HashPartitions.countFor(table.cells()));
        partitions.findFirstRows(null);
        int[] firsts = partitions.answers();
        long[] isFirst = Bits.allocate(table.size());
        scheduler.ranges(firsts.length, (from, to) -> {
            for (int row = from; row < to; row++) {
                // A row that is no cell has the answer 0, and one that is has an answer up to itself.
                isFirst[row >>> 6] |= (long) (~(firsts[row] - row) >>> 31) << row;
            }
        });
        if (table.firstCell() > 0) {
            isFirst[0] &= ~1L;
        }
        if (Bits.count(isFirst) == table.size()) {
            return new HashGrouping(Codes.identity(table.size()), firsts);
        }
        return new HashGrouping(
                Codes.wrap(firsts, table.size()).ranked(isFirst).stored(scheduler, table), Bits.list(isFirst));
    }

    /** Numbers the keys of one slice of the table, until any slice has too many. */
    private static final class Slice implements Consumer<Rows> {
        final FirstRows index = new FirstRows();
        private final KeyWord.Reader reader;
        private final char[][] numbered;
        private final AtomicBoolean overflowed;
        private final long[] words = new long[Rows.BATCH];

        Slice(KeyWord.Reader reader, char[][] numbered, AtomicBoolean overflowed) {
            this.reader = reader;
            this.numbered = numbered;
            this.overflowed = overflowed;
        }

        @Override
        public void accept(Rows rows) {
            if (overflowed.get()) {
                return;
            }
            reader.read(rows, words);
            char[] numbers = new char[rows.count()];
            for (int i = 0; i < numbers.length; i++) {
                int number = index.words.find(words[i]);
                numbers[i] = (char) (number == LongIndex.ABSENT ? index.number(words[i], rows.get(i)) : number);
            }
            numbered[rows.get(0) / Rows.BATCH] = numbers;
            if (index.words.size() > FEW_KEYS) {
                overflowed.set(true);
            }
        }
    }
}
