package dev.orthant.io.read;

import dev.orthant.algebra.model.Diagnostic;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;

/** Finds where a table ends: above its notes, or above a second table. */
final class TableEnd {
    /** How many of the last rows may be notes. */
    static final int NOTE_ROWS = 200;

    /** How many rows after an empty one show whether a table starts there. */
    static final int LOOKAHEAD = 16;

    private static final int TITLE_ROWS = 5;

    /**
     * @param rows how many of the rows belong to the table
     * @param warning makes the warning, given what to add to a row's line to get its line in the file
     */
    record Cut(int rows, Optional<LongFunction<Diagnostic>> warning) {}

    private final TableHead head;
    private final TableSite site;
    private final Footnotes notes;

    /** Whether the caller has said where the table ends, or what all its columns are. */
    private final boolean given;

    private boolean hadGap;

    TableEnd(TableHead head) {
        this.head = head;
        site = head.site;
        notes = new Footnotes(head);
        given = site.request().options().has(LoadOption.FOOTER)
                || site.range().bottom() != CellRange.OPEN
                || site.request().declaresAll(TextRow.extent(head.names()));
    }

    /** The number of rows that the caller wants left out at the end. */
    int footer() {
        return site.request().options().number(LoadOption.FOOTER).orElse(0L).intValue();
    }

    /** Whether empty rows mean anything. Some programs write one after every row. */
    boolean heedsGaps() {
        return !given && !notes.isDoubleSpaced();
    }

    /**
     * Ends the table above this row, which is set off, if another table starts there. To be called for each such row
     * in turn.
     */
    Optional<Cut> before(List<TextRow> rows, int index) {
        boolean firstGap = !hadGap;
        hadGap = true;
        for (int at = index; at < Math.min(rows.size(), index + TITLE_ROWS); at++) {
            TextRow row = rows.get(at);
            if (row.hasAny(CellKind.NUMBER) && row.filled() > 1) {
                break;
            } else if (startsTable(rows, at, firstGap || at > index)) {
                int end = notes.end(rows.subList(0, index)).rows();
                long last = end == 0 ? rows.get(0).line - 1 : rows.get(end - 1).line;
                long second = rows.get(at > index && rows.get(at - 1).filled() > 1 ? at - 1 : at).line;
                return Optional.of(new Cut(end, Optional.of(offset -> secondTable(last + offset, second + offset))));
            } else if (row.filled() > 1 && (notes.isFact(row) || !notes.hasValues())) {
                break;
            }
        }
        return Optional.empty();
    }

    private boolean startsTable(List<TextRow> rows, int index, boolean unusualGap) {
        TextRow row = rows.get(index);
        TextRow header = head.rows.get(head.header.last());
        if (head.headed
                && row.filled() > 1
                && row.fields.subList(0, row.extent()).equals(header.fields.subList(0, header.extent()))) {
            return index + 1 < rows.size();
        } else if (!RowsBelow.isHeader(rows, index) || Footnotes.isMarked(row)) {
            return false;
        }
        RowsBelow below = new RowsBelow(rows, index);
        BitSet named = below.named();
        boolean otherWidth = below.extent() == row.extent() && row.fields.size() != header.fields.size();
        long strays = named.stream().filter(notes::holdsValues).count();
        // One word among numbers may be a stray value, and so may a text above numbers in a column of texts.
        boolean differs =
                strays > 0 || row.extent() > header.extent() || (below.rows.size() > 1 && notes.areWords(named));
        return otherWidth || strays > 1 || (unusualGap && differs && !row.repeatsAName());
    }

    private Diagnostic secondTable(long last, long second) {
        return site.doubt(
                second,
                "a second table seems to start here, and only the first was read.",
                "Give the option " + site.range().option(head.firstLine(), Math.max(last, head.firstLine()))
                        + " for the first, " + site.startingAt(second)
                        + " for the second, or footer = 0 if all the rows are one table.");
    }

    /** Ends the table among its last rows. */
    Cut among(List<TextRow> rows) {
        return given ? new Cut(Math.max(0, rows.size() - footer()), Optional.empty()) : notes.end(rows);
    }
}
