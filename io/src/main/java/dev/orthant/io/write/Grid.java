package dev.orthant.io.write;

import dev.orthant.algebra.Listing;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Schema;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.io.write.GridEntry.Role;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A result as rows of entries, which every format but JSON draws in its own way.
 *
 * @param caption what the values are, if the header does not say; or empty
 * @param types of each column
 * @param labels how many columns at the left hold coordinates
 * @param members how many members take turns in the other columns
 * @param size in words, such as "3 cells"
 */
public record Grid(
        String caption,
        List<List<GridEntry>> header,
        List<List<GridEntry>> rows,
        List<Type> types,
        int labels,
        int members,
        String size) {
    /** A row for each cell. */
    public static Grid of(Listing listing) {
        Schema schema = listing.schema();
        int labels = schema.dimensions().size();
        List<List<GridEntry>> rows = lazy(listing.size(), index -> {
            List<@Nullable Object> values = listing.get(index).values();
            int totals = totals(values);
            List<GridEntry> row = new ArrayList<>(values.size());
            for (Object value : values) {
                row.add(new GridEntry(row.size() < labels ? Role.LABEL : Role.VALUE, value, false, totals));
            }
            return row;
        });
        List<GridEntry> names = schema.columns().stream().map(GridEntry::name).toList();
        String size = Spelling.count(rows.size(), "cell");
        int members = schema.members().size();
        return new Grid("", List.of(names), rows, schema.types(), labels, members, size);
    }

    static int totals(List<@Nullable Object> coordinates) {
        return Collections.frequency(coordinates, All.ALL);
    }

    /** Rows that are made as they are written, so that a long result costs little and can be interrupted. */
    static <T> List<T> lazy(int size, IntFunction<T> row) {
        return new AbstractList<>() {
            @Override
            public T get(int index) {
                if (Thread.currentThread().isInterrupted()) {
                    throw new CancellationException("The writing was interrupted.");
                }
                return row.apply(index);
            }

            @Override
            public int size() {
                return size;
            }
        };
    }

    int width() {
        return types.size();
    }

    boolean isNumber(int column) {
        return types.get(column).isNumber();
    }

    /** Whether a row of the header holds coordinates of a cross tab, and not only names. */
    static boolean hasLabels(List<GridEntry> row) {
        return row.stream().anyMatch(entry -> entry.role() == Role.LABEL);
    }

    /** How many columns an entry of the header covers. */
    static int span(List<GridEntry> row, int column) {
        int end = column + 1;
        while (end < row.size() && row.get(end).continues()) {
            end++;
        }
        return end - column;
    }
}
