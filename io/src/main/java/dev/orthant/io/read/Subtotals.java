package dev.orthant.io.read;

import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.io.field.ColumnFields;
import dev.orthant.io.field.ColumnFields.Found;
import dev.orthant.io.field.FilePositions;
import dev.orthant.io.field.RawColumn;
import dev.orthant.io.infer.Conventions;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Refuses a file that has totals among its rows, as a report has, or a saved cube that is loaded as raw facts. Each
 * level of totals has the same sum as the facts, so all the totals together come to a whole multiple of that sum.
 */
final class Subtotals {
    /** Reports are short, and a long file of facts should not pay for the search. */
    private static final int MOST_ROWS = 100_000;

    private static final double TOLERANCE = 1e-6;

    private static final Set<String> DELIMITED_EXTENSIONS = Set.of(".csv", ".tsv", ".tab", ".txt");

    private Subtotals() {}

    /** @param removable whether the option total_row = "skip_all" would leave out every total */
    static void check(RawTable table, LoadRequest request, boolean removable) {
        List<ColumnFields> columns = table.fields();
        if (table.size() > MOST_ROWS
                || isExempt(table, request)
                || request.types().size() >= columns.size()
                || columns.stream().flatMap(ColumnFields::parts).anyMatch(RawColumn::hasTotals)) {
            return;
        }
        boolean allIsLabel =
                request.dimensions().isEmpty() && !request.options().is(LoadOption.TOTALS, false);
        Predicate<String> isLabel = field -> isLabel(field, allIsLabel);
        List<ColumnFields> withLabels = columns.stream()
                .filter(column -> column.spellings().anyMatch(isLabel))
                .toList();
        BitSet labelled = new BitSet();
        for (ColumnFields column : withLabels) {
            long[] marks = perRow(column, field -> isLabel.test(field) ? 1 : 0);
            IntStream.range(0, marks.length).filter(row -> marks[row] == 1).forEach(labelled::set);
        }
        if (!labelled.isEmpty()
                && columns.stream()
                        .anyMatch(column -> addsUp(column, '.', labelled) || addsUp(column, ',', labelled))) {
            Found first = withLabels.stream()
                    .flatMap(column -> column.find((words, code) -> isLabel.test(words.text(code))).stream())
                    .min(Comparator.comparingLong(Found::row))
                    .orElseThrow();
            throw error(table.places(), first, removable);
        }
    }

    /**
     * A spooled file that its extension or the option format declares to be delimited text has always
     * loaded with its totals, and a query that runs must keep running. It gets the warning of {@link TotalSearch}.
     */
    private static boolean isExempt(RawTable table, LoadRequest request) {
        return !table.isInMemory()
                && (request.options().has(LoadOption.FORMAT) || DELIMITED_EXTENSIONS.contains(request.extension()));
    }

    private static boolean isLabel(String field, boolean allIsLabel) {
        String label = Conventions.strip(field).toLowerCase(Locale.ROOT);
        return (allIsLabel && field.equals("ALL"))
                || TotalRow.isLabel(label)
                || label.startsWith("subtotal")
                || label.startsWith("total ")
                || label.endsWith(" total");
    }

    private static long[] perRow(ColumnFields column, ToLongFunction<String> number) {
        return column.parts()
                .flatMapToLong(part -> LongStream.of(part.map(number)))
                .toArray();
    }

    private static boolean addsUp(ColumnFields column, char mark, BitSet labelled) {
        long[] numbers = perRow(
                column,
                field -> Double.doubleToLongBits(
                        Conventions.numberOrZero(field, mark).doubleValue()));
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
        // A column of years also adds up if totals and facts have the same years. Real sums include a new number.
        Set<Long> ofFacts = IntStream.range(0, numbers.length)
                .filter(row -> !labelled.get(row))
                .mapToObj(row -> numbers[row])
                .collect(Collectors.toSet());
        return labelled.stream().anyMatch(row -> numbers[row] != 0 && !ofFacts.contains(numbers[row]));
    }

    private static OrthantException error(FilePositions places, Found label, boolean removable) {
        String remedy = label.field().equals("ALL")
                ? "If this is a saved cube, name its dimensions right after the file, as in `load \"file\" dimensions (a, b)`,"
                        + " and ALL is a total again. To read such rows as data, give the option total_row = \"keep\"."
                : removable
                        ? "Give the option total_row = \"skip_all\" to leave them out, or total_row = \"keep\" to read every row."
                        : "Give the option total_row = \"keep\" to read every row, and then leave out the totals with `where`.";
        return ErrorCode.MALFORMED_FILE.error(
                places.start(label.row()) + "the rows marked like this one, " + FilePositions.shown(label.field())
                        + ", add up the others, so a sum would count those again.",
                remedy);
    }
}
