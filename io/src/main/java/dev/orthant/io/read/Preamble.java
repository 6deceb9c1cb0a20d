package dev.orthant.io.read;

import java.util.List;
import java.util.Optional;

/** Recognizes what stands above a table and is more than a title: comment lines, and notes of several cells. */
final class Preamble {
    static final String COMMENT = "#";

    private Preamble() {}

    /** Whether the sign is used as in a comment, and not as in "#id" or "#ff0000". */
    static boolean isRemark(String start) {
        return start.startsWith("# ") || start.startsWith("##") || start.startsWith("#\t");
    }

    /** Whether a row among the data is a comment, in a file that starts with some. */
    static boolean isComment(TextRow row, boolean fits) {
        String start = row.field(0);
        return start.startsWith(COMMENT) && (!fits || (row.filled() == 1 && (isRemark(start) || start.length() == 1)));
    }

    /** How many of the first rows are comments. A header such as {@code #,name} or {@code # x,y} is none. */
    static int comments(List<TextRow> rows, boolean headed) {
        int run = 0;
        while (run < rows.size() && rows.get(run).field(0).startsWith(COMMENT)) {
            run++;
        }
        if (run == 0 || run == rows.size()) {
            return 0;
        }
        TextRow next = rows.get(run);
        TextRow last = rows.get(run - 1);
        boolean remark = isRemark(last.field(0));
        boolean rival = last.fields.size() == next.fields.size()
                && mayBeHeader(last)
                && !last.field(1).equals(next.field(1));
        if (headed && remark && !rival && RowsBelow.isHeader(rows, run)) {
            return run;
        } else if (next.filled() == 1 && rows.stream().skip(run).allMatch(row -> row.extent() == 1)) {
            boolean overValues =
                    run + 1 < rows.size() && rows.get(run + 1).kind(0).isValue();
            boolean named = next.kind(0) == CellKind.WORD && (overValues || run > 1);
            return remark && (named || !headed) ? run : 0;
        }
        // The header is the first of the rows that fit the table. Those under it may lack values.
        int start = run;
        for (int index = run - 1; index >= 0; index--) {
            TextRow row = rows.get(index);
            boolean fits = row.fields.size() >= next.extent();
            if (isLike(row, next) || (headed && fits && mayBeHeader(row))) {
                start = index;
            } else if (!fits || isRemark(row.field(0)) || row.field(0).equals(COMMENT)) {
                break;
            }
        }
        return start;
    }

    private static boolean isLike(TextRow row, TextRow next) {
        return row.filled() > 1 && row.extent() >= next.extent() && (next.prose || !row.prose);
    }

    /** Whether a row could be names, perhaps with a gap, rather than a title, a note or the groups of other names. */
    static boolean mayBeHeader(TextRow row) {
        boolean title = row.filled() == 2
                && !row.first().startsWith(COMMENT)
                && row.columns().anyMatch(column -> row.field(column).split(" ").length > 2);
        return row.filled() > 1
                && !title
                && !row.prose
                && !row.repeatsAName()
                && row.columns()
                        .noneMatch(column ->
                                row.kind(column).isValue() || row.field(column).contains(":"));
    }

    /** The first of the rows directly above the header, if it could be the true one, with data under it. */
    static Optional<TextRow> rival(List<TextRow> above, TextRow header) {
        for (int index = above.size() - 1; index >= 0 && !header.setOff; index--) {
            TextRow row = above.get(index);
            if (index == 0 || row.setOff || above.get(index - 1).filled() == 1) {
                boolean fits = row.fields.size() == header.fields.size() && 2 * row.filled() > header.filled();
                return fits && row.has(header.firstColumn()) && index < above.size() - 1 && mayBeHeader(row)
                        ? Optional.of(row)
                        : Optional.empty();
            }
        }
        return Optional.empty();
    }

    /** Where the table starts, if the rows from this one on are only notes above it. Otherwise this row. */
    static int after(List<TextRow> rows, int first) {
        for (int start = first + 1; start < rows.size() - 1; start++) {
            TextRow row = rows.get(start);
            List<TextRow> notes = rows.subList(first, start);
            int extent = notes.stream().mapToInt(TextRow::extent).max().orElseThrow();
            if ((row.setOff || row.extent() > extent) && !isTable(notes) && startsTable(rows, start, notes, extent)) {
                return start;
            }
        }
        return first;
    }

    private static boolean startsTable(List<TextRow> rows, int start, List<TextRow> notes, int extent) {
        TextRow row = rows.get(start);
        if (!row.setOff) {
            // Without the padding, the first row may be a header that is too short.
            RowsBelow below = new RowsBelow(rows, start);
            boolean padded = notes.stream().allMatch(note -> note.fields.size() == row.fields.size());
            boolean underHeader = padded && notes.size() == 1 && mayBeHeader(notes.get(0));
            return (padded || below.named().cardinality() > 1)
                    && !underHeader
                    && isNamesAlone(row)
                    && below.used().allMatch(row::has)
                    && below.named().nextSetBit(extent) >= 0;
        }
        boolean keyed = notes.stream()
                .allMatch(note -> note.filled() == 1 || note.first().endsWith(":"));
        for (int index = start; index < rows.size() && (index == start || !rows.get(index).setOff); index++) {
            if (RowsBelow.isHeader(rows, index)) {
                return keyed || new RowsBelow(rows, index).extent() > extent;
            } else if (rows.get(index).hasAny(CellKind.NUMBER)) {
                return false;
            }
        }
        boolean titled = keyed || notes.get(0).filled() == 1 || rows.get(0).filled() == 1;
        return titled && isNamesAlone(row) && row.filled() > extent;
    }

    private static boolean isNamesAlone(TextRow row) {
        return !row.repeatsAName() && row.columns().allMatch(column -> row.kind(column) == CellKind.WORD);
    }

    /** Whether these rows have a header with values under it, as notes of a name and a value each have not. */
    static boolean isTable(List<TextRow> rows) {
        for (int index = 0; index < rows.size() - 2; index++) {
            if (RowsBelow.isHeader(rows, index) && !rows.get(index).first().endsWith(":")) {
                return new RowsBelow(rows, index).rows.size() > 1;
            }
        }
        return false;
    }
}
