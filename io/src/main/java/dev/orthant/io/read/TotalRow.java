package dev.orthant.io.read;

import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.io.field.ColumnFields;
import dev.orthant.io.field.FieldBuffer;
import dev.orthant.io.field.FilePositions;
import dev.orthant.io.field.RawColumn;
import dev.orthant.io.infer.Conventions;
import dev.orthant.io.infer.FileColumn;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The rows of totals that a report has among its data. Read as more facts, they would double every sum. */
final class TotalRow {
    private static final Set<String> LABELS = Set.of("total", "totals", "grand total", "sum", "summe", "gesamt");

    private TotalRow() {}

    /**
     * Applies the option total_row to the files of one load. Without it, a last row that is labelled as a total and adds
     * up is an error, as are those that {@link Subtotals} finds. Any other total gets a warning.
     */
    static List<RawTable> apply(List<RawTable> files, LoadRequest request) {
        if (request.options().is(LoadOption.TOTAL_ROW, "keep")) {
            return files;
        }
        List<RawTable> tables = files.stream()
                .map(table -> request.options().is(LoadOption.TOTAL_ROW, "skip") ? withoutLast(table, request) : table)
                .toList();
        List<Optional<TotalFinding>> found =
                tables.stream().map(table -> TotalSearch.find(table, request)).toList();
        // Among many small files one may add up by chance. If most do, it is no chance.
        boolean usual = 2 * found.stream().filter(Optional::isPresent).count() > tables.size();
        double needed = usual ? Double.NEGATIVE_INFINITY : TotalGuess.ENOUGH + 2 * TotalEvidence.log2(tables.size());
        return IntStream.range(0, tables.size())
                .mapToObj(index ->
                        apply(tables.get(index), found.get(index).filter(totals -> totals.bits() >= needed), request))
                .toList();
    }

    private static RawTable apply(RawTable table, Optional<TotalFinding> found, LoadRequest request) {
        boolean complete = found.filter(TotalFinding::complete).isPresent();
        if (complete && request.options().is(LoadOption.TOTAL_ROW, "skip_all")) {
            RawTable rest = without(table, found.orElseThrow().rows(), request);
            rest.detected().put("totals left out", Spelling.count(table.size() - rest.size(), "row"));
            // A total may have been put under a table that had totals already.
            return warned(rest, TotalSearch.find(rest, request).map(TotalFinding::incomplete), request);
        }
        if (table.size() > 0 && !request.options().is(LoadOption.TOTAL_ROW, "skip")) {
            checkLast(table, request);
        }
        Subtotals.check(table, request, complete);
        return warned(table, found, request);
    }

    private static RawTable warned(RawTable table, Optional<TotalFinding> found, LoadRequest request) {
        return found.map(
                        totals -> table.warning(new TotalWarning(TotalColumns.of(table, request), totals).diagnostic()))
                .orElse(table);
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

    private static RawTable withoutLast(RawTable table, LoadRequest request) {
        long last = table.size() - 1;
        return last < 0 ? table : without(table, row -> row == last, request);
    }

    private static RawTable without(RawTable table, BitSet rows, LoadRequest request) {
        int[] dropped = rows.stream().toArray();
        // Each dropped row is stored as the number of kept rows before it.
        Arrays.setAll(dropped, index -> dropped[index] - index);
        FilePositions places = table.places();
        RawTable rest = without(table, row -> rows.get((int) row), request);
        FilePositions moved = new FilePositions(
                places.file(), places.unit(), row -> places.lines().applyAsLong(row + countUpTo(dropped, row)));
        return new RawTable(
                rest.columns(), rest.partSizes(), rest.headerLine(), moved, rest.detected(), rest.remarks());
    }

    private static int countUpTo(int[] ascending, long limit) {
        int low = 0;
        int high = ascending.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (ascending[middle] <= limit) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Collects the fields again, so that the rows left out do not affect the types. */
    private static RawTable without(RawTable table, LongPredicate isDropped, LoadRequest request) {
        List<String> names = table.columns().stream().map(FileColumn::name).toList();
        List<Integer> sizes = new ArrayList<>();
        long start = 0;
        for (int size : table.partSizes()) {
            long first = start;
            int kept = (int) LongStream.range(first, first + size)
                    .filter(isDropped.negate())
                    .count();
            for (FileColumn column : kept == size ? List.<FileColumn>of() : table.columns()) {
                column.fields().replace(sizes.size(), part -> {
                    FieldBuffer buffer = request.buffer(column.name(), names);
                    int[] codes = part.codes();
                    for (int row = 0; row < codes.length; row++) {
                        if (!isDropped.test(first + row)) {
                            buffer.add(part.spelling(codes[row]), codes[row] >= 0);
                        }
                    }
                    return new RawColumn(List.of(buffer.seal()));
                });
            }
            sizes.add(kept);
            start += size;
        }
        return table.with(table.columns(), sizes);
    }
}
