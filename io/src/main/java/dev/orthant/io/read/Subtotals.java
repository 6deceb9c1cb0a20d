package dev.orthant.io.read;

import dev.orthant.algebra.column.Bits;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.io.field.ColumnFields;
import dev.orthant.io.field.FieldTags;
import dev.orthant.io.field.FilePositions;
import dev.orthant.io.field.RawColumn;
import dev.orthant.io.infer.Conventions;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Totals among the rows of a report, or of a saved cube that is loaded as raw facts. Each level of them sums to what the
 * facts do, so together they come to a whole multiple of that.
 */
final class Subtotals {
    /** Reports are short, and a long file of facts should not pay for the search. */
    private static final int MOST_ROWS = 100_000;

    private static final double TOLERANCE = 1e-6;

    private Subtotals() {}

    static void check(RawTable table, LoadRequest request) {
        if (table.size() > MOST_ROWS || !table.isInMemory()) {
            return;
        }
        List<RawColumn> columns =
                table.fields().stream().flatMap(ColumnFields::parts).toList();
        if (request.types().size() >= columns.size() || columns.stream().anyMatch(RawColumn::hasTotals)) {
            return;
        }
        boolean allIsLabel =
                request.dimensions().isEmpty() && !request.options().isOff(LoadOption.TOTALS);
        BitSet labelled = new BitSet();
        for (RawColumn column : columns) {
            long[] marks = new long[column.words().size()];
            boolean any = false;
            for (int code = 0; code < marks.length; code++) {
                marks[code] = isLabel(column.words().text(code), allIsLabel) ? 1 : 0;
                any |= marks[code] == 1;
            }
            long[] rows = any ? perRow(column, marks, field -> 0) : new long[0];
            for (int row = 0; row < rows.length; row++) {
                if (rows[row] == 1) {
                    labelled.set(row);
                }
            }
        }
        if (!labelled.isEmpty()
                && columns.stream()
                        .anyMatch(column -> addsUp(column, '.', labelled) || addsUp(column, ',', labelled))) {
            throw error(columns, table.places(), labelled.nextSetBit(0), allIsLabel);
        }
    }

    private static boolean isLabel(String field, boolean allIsLabel) {
        String label = Conventions.strip(field).toLowerCase(Locale.ROOT);
        return (allIsLabel && field.equals("ALL"))
                || TotalRow.isLabel(label)
                || label.startsWith("subtotal")
                || label.startsWith("total ")
                || label.endsWith(" total");
    }

    /** Unlike the column's codes, this leaves it as it is. A null gives 0. */
    private static long[] perRow(RawColumn column, long[] ofWords, ToLongFunction<String> ofValue) {
        return column.values(
                (tag, value) -> ofValue.applyAsLong(FieldTags.spelling(tag, value)),
                ofWords,
                Bits.allocate(ofWords.length),
                Bits.allocate(column.size()));
    }

    private static boolean addsUp(RawColumn column, char mark, BitSet labelled) {
        ToLongFunction<String> bits = field ->
                Double.doubleToLongBits(Conventions.numberOrZero(field, mark).doubleValue());
        long[] ofWords = new long[column.words().size()];
        for (int code = 0; code < ofWords.length; code++) {
            ofWords[code] = bits.applyAsLong(column.words().text(code));
        }
        long[] numbers = perRow(column, ofWords, bits);
        double facts = 0;
        double totals = 0;
        for (int row = 0; row < numbers.length; row++) {
            double number = Double.longBitsToDouble(numbers[row]);
            facts += labelled.get(row) ? 0 : number;
            totals += labelled.get(row) ? number : 0;
        }
        double levels = Math.rint(totals / facts);
        if (!(levels >= 1 && levels <= labelled.cardinality() && Math.abs(totals / facts - levels) <= TOLERANCE)) {
            return false;
        }
        // A column of years adds up too where both kinds of row have the same ones. Sums bring new numbers.
        Set<Long> ofFacts = IntStream.range(0, numbers.length)
                .filter(row -> !labelled.get(row))
                .mapToObj(row -> numbers[row])
                .collect(Collectors.toSet());
        return labelled.stream().anyMatch(row -> numbers[row] != 0 && !ofFacts.contains(numbers[row]));
    }

    private static OrthantException error(List<RawColumn> columns, FilePositions places, int row, boolean allIsLabel) {
        String label = columns.stream()
                .map(column -> column.spelling(column.codes()[row]))
                .filter(field -> isLabel(field, allIsLabel))
                .findFirst()
                .orElseThrow();
        String remedy = label.equals("ALL")
                ? "If this is a saved cube, name its dimensions right after the file, as in `load \"file\" dimensions (a, b)`,"
                        + " and ALL is a total again. To read such rows as data, give the option total_row = \"keep\"."
                : "Give the option total_row = \"keep\" to read every row, and then leave out the totals with `where`.";
        return places.error(
                ErrorCode.MALFORMED_FILE,
                row,
                "the rows marked like this one, " + FilePositions.shown(label)
                        + ", add up the others, so a sum would count those again.",
                remedy);
    }
}
