package dev.orthant.algebra.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Some key columns as one {@code long} for each row. Where the keys fit one {@link KeyWord} it is that word, and rows
 * are equal exactly when it is. Otherwise it is a hash, and rows that share one must still be compared.
 */
final class RowKeys {
    private final List<KeyWord> words;
    private final List<Vector> texts;

    private RowKeys(List<KeyWord> words, List<Vector> texts) {
        this.words = words;
        this.texts = texts;
    }

    /** For comparing rows of one table. A vector of objects must have been given a dictionary. */
    static RowKeys of(List<Vector> keys) {
        List<SortColumn> numeric = new ArrayList<>();
        List<Vector> texts = new ArrayList<>();
        for (Vector key : keys) {
            SortColumn ascending = new SortColumn(key, false);
            if (ascending.isNumeric()) {
                numeric.add(ascending);
            } else {
                texts.add(key);
            }
        }
        return new RowKeys(KeyWord.of(numeric), texts);
    }

    /** For comparing with the rows of other keys, which have the same types and storage. None holds ALL or objects. */
    static RowKeys matching(List<Vector> keys, List<Vector> others) {
        List<Vector> numbers = new ArrayList<>();
        List<VectorStatistics> bounds = new ArrayList<>();
        List<Vector> texts = new ArrayList<>();
        for (int index = 0; index < keys.size(); index++) {
            Vector key = keys.get(index);
            if (key.statistics().storage() == PhysicalType.TEXT) {
                texts.add(key);
            } else {
                numbers.add(key);
                bounds.add(key.statistics().or(others.get(index).statistics()));
            }
        }
        return new RowKeys(KeyWord.within(numbers, bounds), texts);
    }

    boolean isExact() {
        return words.size() == 1 && texts.isEmpty();
    }

    /** One thread's reader of the words or hashes. Rows whose hashes collide under one seed part under the next. */
    KeyWord.Reader start(long seed) {
        if (isExact()) {
            return words.get(0).start();
        }
        Buffers own = new Buffers();
        long first = LongIndex.hash(seed);
        return (rows, hashes) -> {
            int count = rows.count();
            Arrays.fill(hashes, 0, count, first);
            for (int index = 0; index < words.size(); index++) {
                long[] read = own.words(index, rows);
                for (int i = 0; i < count; i++) {
                    hashes[i] = LongIndex.mix(hashes[i], read[i]);
                }
            }
            for (int index = 0; index < texts.size(); index++) {
                Batch batch = own.texts(index, rows);
                TextBatch read = batch.texts;
                for (int i = 0; i < count; i++) {
                    hashes[i] = batch.isNull(i)
                            ? LongIndex.mix(hashes[i], -1)
                            : Bytes.hash(hashes[i], read.bytes, read.starts[i], read.ends[i]);
                }
            }
        };
    }

    /**
     * Whether each cell has the same keys as the row that its hash led to.
     *
     * @param partners each cell's row among the other keys, or {@code absent}
     */
    boolean agree(Scheduler scheduler, Table table, RowKeys others, Codes partners, int absent) {
        if (isExact()) {
            return true;
        }
        boolean sameTable = others.equals(this);
        AtomicBoolean collided = new AtomicBoolean();
        scheduler.share(table, () -> {
            Buffers own = new Buffers();
            Buffers theirs = others.new Buffers();
            Rows mine = new Rows();
            Rows found = new Rows();
            return rows -> {
                partners.read(rows, found.list);
                int count = 0;
                for (int i = 0; i < rows.count(); i++) {
                    int partner = found.list[i];
                    mine.list[count] = rows.get(i);
                    found.list[count] = partner;
                    count += partner == absent || (sameTable && partner == rows.get(i)) ? 0 : 1;
                }
                if (count > 0 && !own.same(mine.listed(count), theirs, found.listed(count))) {
                    collided.set(true);
                }
            };
        });
        return !collided.get();
    }

    /** One thread's readers of each part of the keys. */
    private final class Buffers {
        private final List<KeyWord.Reader> readers =
                words.stream().map(KeyWord::start).toList();
        private final List<Batch> batches =
                texts.stream().map(text -> new Batch(text.statistics())).toList();
        private final long[] read = new long[Rows.BATCH];

        long[] words(int index, Rows rows) {
            readers.get(index).read(rows, read);
            return read;
        }

        Batch texts(int index, Rows rows) {
            texts.get(index).read(rows, batches.get(index));
            return batches.get(index);
        }

        boolean same(Rows rows, Buffers others, Rows otherRows) {
            int count = rows.count();
            boolean same = true;
            for (int index = 0; index < readers.size(); index++) {
                same &= Arrays.equals(words(index, rows), 0, count, others.words(index, otherRows), 0, count);
            }
            for (int index = 0; index < batches.size(); index++) {
                Batch first = texts(index, rows);
                Batch second = others.texts(index, otherRows);
                for (int i = 0; i < count; i++) {
                    same &= first.isNull(i)
                            ? second.isNull(i)
                            : !second.isNull(i) && first.texts.compare(i, second.texts, i) == 0;
                }
            }
            return same;
        }
    }
}
