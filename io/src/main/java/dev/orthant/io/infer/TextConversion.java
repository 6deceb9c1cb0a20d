package dev.orthant.io.infer;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.Bits;
import dev.orthant.algebra.column.CodesWriter;
import dev.orthant.algebra.column.DictionaryEncoding;
import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.column.VectorWriter;
import dev.orthant.io.field.FieldTags;
import dev.orthant.io.field.RawBatch;
import dev.orthant.io.field.RawColumn;
import dev.orthant.io.field.WordList;
import java.util.List;

/** Builds a vector of texts from fields that are all words: over a sorted dictionary, unless that saves too little. */
final class TextConversion {
    /** So many distinct texts always get a dictionary, and so do those that occur {@link #REPEATS} times each. */
    private static final int FEW = 1 << 12;

    private static final int REPEATS = 4;

    /** The bytes that it is worth spending on each distinct text in order not to sort it, beside a quarter of its own. */
    private static final int SORTING_COST = 32;

    /** The length of the texts is judged from so many rows. */
    private static final int SAMPLE = 1 << 10;

    private static final VectorStatistics TEXTS = VectorStatistics.texts(true);

    private final RawColumn fields;
    private final WordList words;
    private final Scheduler scheduler;

    /** The words that mean null, and one after the last, which stands for a field that has no word. */
    private final long[] nullWords;

    TextConversion(RawColumn fields, Conventions conventions, Scheduler scheduler) {
        this.fields = fields;
        this.scheduler = scheduler;
        words = fields.words();
        nullWords = Bits.allocate(words.size() + 1L);
        Bits.set(nullWords, words.size());
        for (String spelling : conventions.nulls().orElse(List.of())) {
            words.find(spelling).forEach(code -> Bits.set(nullWords, code));
        }
    }

    Vector vector() {
        return fields.hasTotals() || dictionaryPays() ? keys() : plain();
    }

    private boolean dictionaryPays() {
        long distinct = words.distinct();
        if (distinct <= Math.max(FEW, fields.size() / REPEATS)) {
            return true;
        }
        RawBatch field = new RawBatch(1);
        double sampled = 0;
        for (long index = 0; index < SAMPLE; index++) {
            fields.read((int) (index * fields.size() / SAMPLE), 1, field);
            sampled += field.tags[0] == FieldTags.WORD ? words.length((int) field.values[0]) : 0;
        }
        double length = (double) words.totalBytes() / words.size();
        return sampled / SAMPLE * fields.size() > distinct * (length + length / 4 + SORTING_COST);
    }

    private Vector plain() {
        VectorWriter writer = VectorWriter.plain(TEXTS, fields.size());
        fields.scan(scheduler, () -> {
            Batch batch = new Batch(TEXTS);
            int[] codes = new int[Rows.BATCH];
            return (rows, raw) -> {
                wordCodes(raw, rows.count(), codes);
                writer.write(rows, gather(codes, rows.count(), batch));
            };
        });
        return writer.finish();
    }

    private void wordCodes(RawBatch raw, int count, int[] into) {
        for (int i = 0; i < count; i++) {
            into[i] = raw.tags[i] == FieldTags.WORD ? (int) raw.values[i] : words.size();
        }
    }

    private Batch gather(int[] codes, int count, Batch into) {
        into.hasNulls = true;
        markNulls(codes, count, into.nulls);
        words.read(codes, into.nulls, count, into.texts);
        return into;
    }

    private void markNulls(int[] codes, int count, boolean[] nulls) {
        for (int i = 0; i < count; i++) {
            nulls[i] = Bits.get(nullWords, codes[i]);
        }
    }

    private KeyVector keys() {
        KeyVector ofWords = wordKeys();
        int[] ranks = ofWords.codes().toArray();
        int nullCode = ofWords.nullCode();
        boolean nullable = fields.hasNulls() || Bits.count(nullWords) > 1;
        CodesWriter writer = new CodesWriter(fields.size(), nullCode + (fields.hasTotals() ? 2 : nullable ? 1 : 0));
        fields.scan(scheduler, () -> {
            int[] codes = new int[Math.min(fields.size(), Rows.BATCH)];
            return (rows, raw) -> {
                keyCodes(raw, rows.count(), ranks, nullCode, codes);
                writer.write(rows, codes);
            };
        });
        return new KeyVector(writer.finish(), ofWords.dictionary());
    }

    private static void keyCodes(RawBatch raw, int count, int[] ranks, int nullCode, int[] into) {
        for (int i = 0; i < count; i++) {
            int tag = raw.tags[i];
            into[i] = tag == FieldTags.WORD ? ranks[(int) raw.values[i]] : nullCode + tag - FieldTags.NULL;
        }
    }

    /** The key of each word. Equal words get the same. */
    private KeyVector wordKeys() {
        Table table = Table.of(words.size() + 1);
        VectorWriter writer = VectorWriter.plain(TEXTS, table.size());
        scheduler.share(table, () -> {
            Batch batch = new Batch(TEXTS);
            int[] codes = new int[Math.min(table.size(), Rows.BATCH)];
            return rows -> {
                for (int i = 0; i < rows.count(); i++) {
                    codes[i] = rows.start() + i;
                }
                writer.write(rows, gather(codes, rows.count(), batch));
            };
        });
        return DictionaryEncoding.of(scheduler, table, writer.finish());
    }
}
