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

    /** Applies the option total_row. Without it, a last row that is labelled as a total and adds up is an error. */
    static RawTable apply(RawTable table, LoadRequest request) {
        if (request.options().is(LoadOption.TOTAL_ROW, "keep") || table.size() == 0) {
            return table;
        }
        RawTable rest = table;
        if (request.options().is(LoadOption.TOTAL_ROW, "skip")) {
            rest = withoutLast(table, request);
        } else {
            checkLast(table, request);
        }
        Subtotals.check(rest, request);
        return rest;
    }

    private static void checkLast(RawTable table, LoadRequest request) {
        List<String> last = table.fields().stream().map(ColumnFields::last).toList();
        String label =
                last.stream().filter(field -> !field.isEmpty()).findFirst().orElse("");
        if (table.size() > 2
                && request.types().size() < last.size()
                && isLabel(label)
                && table.fields().stream().anyMatch(column -> addsUp(column, '.') || addsUp(column, ','))) {
            throw ErrorCode.MALFORMED_FILE.error(
                    table.places().start(table.size() - 1) + "this row, " + FilePositions.shown(label)
                            + ", adds up those above it, so a sum would count them twice.",
                    "Give the option total_row = \"skip\" to leave it out, or total_row = \"keep\" if it is data.");
        }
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

    /** Collects the fields again, so that the last row does not affect the types. */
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
