package dev.orthant.algebra.engine.aggregation;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.DictionaryEncoding;
import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.LookupVector;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.TextVector;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The least or the greatest text of each group. Its argument and its state are indexes into a vector, so no text is copied. */
final class TextExtremes extends Accumulator {
    private static final int NONE = -1;

    private final Indexed texts;
    private final int sign;
    private final int[] best;

    /**
     * Texts as an index for each cell.
     *
     * @param unsorted the entries, unless they are a sorted dictionary, whose codes compare as its texts do
     */
    record Indexed(Codes indexes, Vector entries, @Nullable TextVector unsorted) {
        static Indexed of(Scheduler scheduler, Table cells, Vector texts) {
            Vector entries = texts instanceof LookupVector lookup ? lookup.entries() : texts;
            if (entries instanceof TextVector plain) {
                return new Indexed(
                        texts instanceof LookupVector lookup ? lookup.codes() : Codes.identity(texts.size()),
                        plain,
                        plain);
            }
            KeyVector keys = DictionaryEncoding.of(scheduler, cells, texts);
            return new Indexed(keys.codes(), keys.dictionary(), null);
        }
    }

    TextExtremes(Indexed texts, boolean least, int groups) {
        super(groups, others -> new TextExtremes(texts, least, others));
        this.texts = texts;
        sign = least ? -1 : 1;
        best = new int[groups + 1];
        Arrays.fill(best, NONE);
    }

    @Override
    void add(int[] numbers, int count, Batch[] arguments) {
        long[] indexes = arguments[0].longs;
        for (int i = 0; i < count; i++) {
            offer(numbers[i], (int) indexes[i]);
        }
    }

    @Override
    void combine(int[] numbers, Accumulator others, Rows from) {
        int[] parts = ((TextExtremes) others).best;
        for (int i = 0; i < from.count(); i++) {
            if (parts[from.get(i)] != NONE) {
                offer(numbers[i], parts[from.get(i)]);
            }
        }
    }

    private void offer(int group, int index) {
        TextVector unsorted = texts.unsorted;
        int known = best[group];
        boolean better = unsorted == null
                ? (known == NONE || sign * (index - known) > 0) && index < texts.entries.size()
                : !unsorted.isNull(index) && (known == NONE || sign * unsorted.compare(index, known) > 0);
        if (better) {
            best[group] = index;
        }
    }

    @Override
    Vector finish(Aggregate aggregate, long @Nullable [] counts) {
        int[] indexes = Arrays.copyOf(best, groups);
        if (texts.unsorted != null) {
            return texts.entries.take(indexes);
        }
        Arrays.setAll(indexes, group -> best[group] == NONE ? texts.entries.size() : best[group]);
        return KeyVector.of(indexes, texts.entries);
    }
}
