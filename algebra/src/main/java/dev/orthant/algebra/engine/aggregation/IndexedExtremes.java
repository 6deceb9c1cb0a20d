package dev.orthant.algebra.engine.aggregation;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.Compared;
import dev.orthant.algebra.column.DictionaryEncoding;
import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.LookupVector;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The least or the greatest text or wide decimal of each group. Its argument and its state are indexes into a vector, so no value is copied. */
final class IndexedExtremes extends Accumulator {
    private static final int NONE = -1;
    private static final int CELLS_PER_SORTED_ENTRY = 8;

    private final Indexed values;
    private final int sign;
    private final int[] best;

    /**
     * Values as an index for each cell.
     *
     * @param unsorted the entries, unless they are a sorted dictionary, whose codes compare as its values do
     */
    record Indexed(Codes indexes, Vector entries, @Nullable Compared unsorted) {
        static Indexed of(Scheduler scheduler, Table cells, Vector values) {
            Vector entries = values instanceof LookupVector lookup ? lookup.entries() : values;
            // Sorting entries that repeat costs less than comparing them for each cell.
            if (entries instanceof Compared plain && entries.size() > cells.cells() / CELLS_PER_SORTED_ENTRY) {
                return new Indexed(
                        values instanceof LookupVector lookup ? lookup.codes() : Codes.identity(values.size()),
                        entries,
                        plain);
            }
            KeyVector keys = DictionaryEncoding.of(scheduler, cells, values);
            return new Indexed(keys.codes(), keys.dictionary(), null);
        }
    }

    IndexedExtremes(Indexed values, boolean least, int groups) {
        super(groups, others -> new IndexedExtremes(values, least, others));
        this.values = values;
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
        int[] parts = ((IndexedExtremes) others).best;
        for (int i = 0; i < from.count(); i++) {
            if (parts[from.get(i)] != NONE) {
                offer(numbers[i], parts[from.get(i)]);
            }
        }
    }

    private void offer(int group, int index) {
        Compared unsorted = values.unsorted;
        int known = best[group];
        boolean better = unsorted == null
                ? (known == NONE || sign * (index - known) > 0) && index < values.entries.size()
                : !unsorted.isNull(index) && (known == NONE || sign * unsorted.compare(index, known) > 0);
        if (better) {
            best[group] = index;
        }
    }

    @Override
    Vector finish(Aggregate aggregate, long @Nullable [] counts) {
        int[] indexes = Arrays.copyOf(best, groups);
        if (values.unsorted != null) {
            return values.entries.take(indexes);
        }
        Arrays.setAll(indexes, group -> best[group] == NONE ? values.entries.size() : best[group]);
        return KeyVector.of(indexes, values.entries);
    }
}
