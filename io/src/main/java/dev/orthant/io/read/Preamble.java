package dev.orthant.io.read;

import java.util.List;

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
        boolean remark = isRemark(rows.get(run - 1).field(0));
        if (headed && remark && RowsBelow.isHeader(rows, run)) {
            return run;
        } else if (next.filled() == 1 && rows.stream().skip(run).allMatch(row -> row.extent() == 1)) {
            boolean overValues =
                    run + 1 < rows.size() && rows.get(run + 1).kind(0).isValue();
            boolean named = next.kind(0) == CellKind.WORD && (overValues || run > 1);
            return remark && (named || !headed) ? run : 0;
        }
        while (run > 0 && isLike(rows.get(run - 1), next)) {
            run--;
        }
        return run;
    }

    private static boolean isLike(TextRow row, TextRow next) {
        return row.filled() > 1 && row.extent() >= next.extent() && (next.prose || !row.prose);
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
            return (padded || below.named().cardinality() > 1)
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
