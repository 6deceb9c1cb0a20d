package dev.orthant.io.read;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The next few rows under some row, which show whether that one holds names or data. */
final class RowsBelow {
    private static final int ROWS = 8;

    /** Years that head neighbouring columns are no further apart. */
    private static final int YEAR_STEP = 10;

    final TextRow above;
    final List<TextRow> rows = new ArrayList<>();

    /** The columns that have numbers or dates, and no words. */
    final BitSet valued = new BitSet();

    RowsBelow(List<TextRow> all, int index) {
        above = all.get(index);
        for (int next = index + 1; next < Math.min(all.size(), index + 1 + ROWS); next++) {
            TextRow row = all.get(next);
            if (row.setOff && !rows.isEmpty()) {
                break;
            } else if (row.filled() > 1) {
                rows.add(row);
            }
        }
        BitSet worded = new BitSet();
        for (TextRow row : rows) {
            row.columns().forEach(column -> {
                if (row.kind(column) != CellKind.MARK) {
                    (row.kind(column).isValue() ? valued : worded).set(column);
                }
            });
        }
        valued.andNot(worded);
    }

    /** The columns of values that the row above names with a word, a year or a date. None if that row is data. */
    BitSet named() {
        BitSet named = new BitSet();
        for (int column : valued.stream().toArray()) {
            CellKind kind = above.kind(column);
            long alike = rows.stream().filter(row -> row.kind(column) == kind).count();
            if (kind == CellKind.NUMBER || (kind.isValue() && 2 * alike > rows.size())) {
                return new BitSet();
            }
            named.set(column, kind == CellKind.WORD || kind.isValue());
        }
        return named;
    }

    /** Whether the row above heads the values with words, or with periods in a row that no data would be. */
    boolean isHeaded() {
        BitSet named = named();
        int[] years = named.stream()
                .filter(column -> above.kind(column) == CellKind.YEAR)
                .map(column -> Integer.parseInt(above.field(column)))
                .sorted()
                .toArray();
        boolean run = years.length > 1
                && IntStream.range(1, years.length).allMatch(at -> years[at] - years[at - 1] <= YEAR_STEP);
        return run || named.cardinality() > years.length;
    }

    int extent() {
        return rows.stream().mapToInt(TextRow::extent).max().orElse(0);
    }

    /** The columns that have anything. */
    IntStream used() {
        return IntStream.range(0, extent()).filter(column -> rows.stream().anyMatch(row -> row.has(column)));
    }

    static boolean isHeader(List<TextRow> all, int index) {
        TextRow row = all.get(index);
        return row.filled() > 1 && !row.hasAny(CellKind.NUMBER) && new RowsBelow(all, index).isHeaded();
    }
}
