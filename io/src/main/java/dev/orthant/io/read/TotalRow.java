package dev.orthant.io.read;

import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.io.field.ColumnFields;
import dev.orthant.io.field.FieldBuffer;
import dev.orthant.io.field.FilePositions;
import dev.orthant.io.field.RawColumn;
import dev.orthant.io.infer.Conventions;
import dev.orthant.io.infer.FileColumn;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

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
        List<String> last = table.fields().stream().map(ColumnFields::last).toList();
        if (table.size() > 2
                && request.types().size() < last.size()
                && isLabel(label(last))
                && table.fields().stream().anyMatch(column -> addsUp(column, '.') || addsUp(column, ','))) {
            throw table.places()
                    .error(
                            ErrorCode.MALFORMED_FILE,
                            table.size() - 1,
                            "this row, " + FilePositions.shown(label(last))
                                    + ", adds up those above it, so a sum would count them twice.",
                            "Give the option total_row = \"skip\" to leave it out, or total_row = \"keep\" if it is data.");
        }
        Subtotals.check(table, request);
        return table;
    }

    private static String label(List<String> fields) {
        return fields.stream().filter(field -> !field.isEmpty()).findFirst().orElse("");
    }

    static boolean isLabel(String field) {
        return LABELS.contains(Conventions.strip(field).toLowerCase(Locale.ROOT).replace(":", ""));
    }

    /** Whether the last number of a column is the sum of the others. */
    private static boolean addsUp(ColumnFields column, char mark) {
        BigDecimal last = Conventions.numberOrZero(column.last(), mark);
        if (last.signum() == 0) {
            return false;
        }
        BigDecimal all = column.parts()
                .flatMap(part -> IntStream.of(part.codes()).mapToObj(part::spelling))
                .map(field -> Conventions.numberOrZero(field, mark))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        // A spreadsheet adds doubles, and shows them rounded.
        return all.subtract(last).subtract(last).abs().compareTo(last.abs().movePointLeft(6)) <= 0;
    }

    /** Collects the fields again, so that the last row has no say in the types. */
    private static RawTable withoutLast(RawTable table, LoadRequest request) {

        List<String> names = table.columns().stream().map(FileColumn::name).toList();
        for (FileColumn column : table.columns()) {
            column.fields().replaceLastPart(part -> {
                FieldBuffer buffer = request.buffer(column.name(), names);
                int[] codes = part.codes();
                for (int row = 0; row < codes.length - 1; row++) {
                    buffer.add(part.spelling(codes[row]), codes[row] >= 0);
                }
                return new RawColumn(List.of(buffer.seal()));
            });
        }
        List<Integer> sizes = new ArrayList<>(table.partSizes());
        sizes.set(sizes.size() - 1, sizes.get(sizes.size() - 1) - 1);
        return new RawTable(table.columns(), sizes, table.headerLine(), table.places(), table.detected());
    }
}
