package dev.orthant.io.read;

import dev.orthant.algebra.model.DataException;
import dev.orthant.io.field.FieldBuffer;
import dev.orthant.io.field.FilePositions;
import dev.orthant.io.field.RawColumn;
import dev.orthant.io.infer.Conventions;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The row of totals that a spreadsheet has under its data. Read as one more fact, it would double every sum. */
final class TotalRow {
    private static final Set<String> LABELS = Set.of("total", "totals", "grand total", "sum", "summe", "gesamt");

    private TotalRow() {}

    /** The table as the option says. Without one, a last row that is labelled so and does add up is an error. */
    static RawTable handle(RawTable table, LoadRequest request) {
        String choice = request.options().text(LoadOption.TOTAL_ROW).orElse("");
        if (choice.equals("keep") || table.size() == 0) {
            return table;
        } else if (choice.equals("skip")) {
            RawTable rest = withoutLast(table, request);
            Subtotals.check(rest, request);
            return rest;
        }
        List<RawColumn> columns =
                table.columns().stream().map(RawTable.Column::fields).toList();
        List<String> last = columns.stream().map(RawColumn::last).toList();
        if (isLabelled(last, table.size(), request)
                && columns.stream().anyMatch(column -> addsUp(column, '.') || addsUp(column, ','))) {
            throw error(table.places(), table.size() - 1, last);
        }
        Subtotals.check(table, request);
        return table;
    }

    private static String label(List<String> fields) {
        return fields.stream().filter(field -> !field.isEmpty()).findFirst().orElse("");
    }

    /** Whether the last of so many rows, which has these fields, calls itself a total. */
    static boolean isLabelled(List<String> last, long rows, LoadRequest request) {
        return rows > 2 && request.types().size() < last.size() && isLabel(label(last));
    }

    static boolean isLabel(String field) {
        return LABELS.contains(Conventions.strip(field).toLowerCase(Locale.ROOT).replace(":", ""));
    }

    static DataException error(FilePositions places, int row, List<String> fields) {
        return places.error(
                row,
                "this row, " + FilePositions.shown(label(fields)) + ", adds up those above it,"
                        + " so a sum would count them twice. Give the option total_row = \"skip\" to leave it out, or"
                        + " total_row = \"keep\" if it is data.");
    }

    private static boolean addsUp(RawColumn column, char mark) {
        BigDecimal last = Conventions.numberOrZero(column.last(), mark);
        return last.signum() != 0 && addsUp(last, sum(column, mark));
    }

    static BigDecimal sum(RawColumn column, char mark) {
        BigDecimal sum = BigDecimal.ZERO;
        for (int code : column.codes()) {
            sum = sum.add(Conventions.numberOrZero(column.spelling(code), mark));
        }
        return sum;
    }

    /** Whether the last number of a column is the sum of the others, given that of all. */
    static boolean addsUp(BigDecimal last, BigDecimal all) {
        // A spreadsheet adds doubles, and shows them rounded.
        return last.signum() != 0
                && all.subtract(last).subtract(last).abs().compareTo(last.abs().movePointLeft(6)) <= 0;
    }

    /** Collects the fields again, so that the last row has no say in the types. */
    private static RawTable withoutLast(RawTable table, LoadRequest request) {
        table.places().lines().removeLast();
        List<String> names = table.columns().stream().map(RawTable.Column::name).toList();
        List<RawTable.Column> columns = table.columns().stream()
                .map(column -> {
                    FieldBuffer buffer = request.buffer(column.name(), names);
                    int[] codes = column.fields().codes();
                    for (int row = 0; row < table.size(); row++) {
                        buffer.add(column.fields().spelling(codes[row]), codes[row] >= 0);
                    }
                    return new RawTable.Column(column.name(), new RawColumn(List.of(buffer.seal())), column.origin());
                })
                .toList();
        return new RawTable(columns, table.headerLine(), table.places(), table.detected());
    }
}
