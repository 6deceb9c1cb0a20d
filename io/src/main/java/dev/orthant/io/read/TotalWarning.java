package dev.orthant.io.read;

import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.WarningCode;
import dev.orthant.io.field.FilePositions;
import dev.orthant.io.read.TotalColumn.Run;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Words the warning about totals. It offers to leave them out only if the other rows hold no more of them. */
record TotalWarning(TotalColumns columns, TotalFinding totals) {
    private static final int MOST_RANGES = 12;
    private static final MathContext SHOWN_DIGITS = new MathContext(14);

    Diagnostic diagnostic() {
        boolean one = totals.rows().cardinality() == 1;
        String sample = label(example()).map(FilePositions::shown).orElse("");
        String subject = one
                ? "this row" + (sample.isEmpty() ? "" : ", " + sample + ",") + " is a total"
                : "these " + Spelling.count(totals.rows().cardinality(), "row")
                        + (sample.isEmpty() ? "" : ", such as " + sample + ",") + " are totals";
        String message =
                columns.table().places().file() + ", " + lines(totals.rows()) + ": " + subject + " of other rows"
                        + (totals.measure().isEmpty() ? "" : " in " + Spelling.quoted(totals.measure()))
                        + ", so a sum would count those twice.";
        if (!totals.complete()) {
            return WarningCode.TOTAL_ROW.warning(
                    null,
                    null,
                    message,
                    "Other rows may be totals too, so leaving out just " + (one ? "this one" : "these")
                            + " need not give the right sum.",
                    "Give the option total_row = \"keep\", and then choose rows with `where`: the one total that you want,"
                            + " or only rows that you know to be no totals.");
        }
        return WarningCode.TOTAL_ROW.warning(
                null,
                null,
                message,
                "Give the option total_row = \"skip_all\" to leave " + (one ? "it" : "them")
                        + " out, or total_row = \"keep\" to read every row.",
                outside(),
                difference());
    }

    /** The greatest total is the one that a reader knows best. */
    private int example() {
        int[] rows = totals.rows().stream().limit(1000).toArray();
        List<Run> runs = IntStream.of(rows).mapToObj(row -> new Run(row, 1)).toList();
        int best = 0;
        for (TotalColumn measure : columns.measures()) {
            double[] numbers = measure.name.equals(totals.measure()) ? measure.numbers(runs) : new double[0];
            for (int index = 0; index < numbers.length; index++) {
                best = numbers[index] > numbers[best] ? index : best;
            }
        }
        return rows[best];
    }

    /** The text of a row that most looks like the label of a total, or else its first. */
    private Optional<String> label(int row) {
        List<Run> run = List.of(new Run(row, 1));
        return Stream.concat(
                        columns.names().stream().filter(this::varies).map(column -> column.texts(run)[0]),
                        columns.others().stream()
                                .map(column -> column.words(run)[0])
                                .filter(word -> TotalLabel.of(word) != TotalLabel.NONE))
                .filter(text -> !text.isEmpty())
                .max(Comparator.comparing(TotalLabel::of));
    }

    /** A column with one text throughout tells no row from another. */
    private boolean varies(TotalColumn column) {
        return Stream.of(column.texts(TotalColumns.ends(columns.size())))
                        .distinct()
                        .count()
                > 1;
    }

    private String outside() {
        BitSet rows = totals.outside();
        if (rows.isEmpty()) {
            return "";
        }
        boolean one = rows.cardinality() == 1;
        String name = label(rows.nextSetBit(0))
                .map(text -> (one ? " (" : " (such as ") + FilePositions.shown(text) + ")")
                .orElse("");
        return "No total includes " + lines(rows) + name + ". To match the totals, also leave "
                + (one ? "that" : "those") + " out with `where`.";
    }

    private String difference() {
        if (Double.isNaN(totals.published()) || shown(totals.published()).equals(shown(totals.computed()))) {
            return "";
        }
        return "The parts add up to " + shown(totals.computed()) + " where the file gives " + shown(totals.published())
                + ", as happens when values are rounded or suppressed. For the file's own figure, keep every row and"
                + " choose the total with `where`.";
    }

    private static String shown(double number) {
        return Double.isFinite(number)
                ? BigDecimal.valueOf(number)
                        .round(SHOWN_DIGITS)
                        .stripTrailingZeros()
                        .toPlainString()
                : "";
    }

    /** Such as "lines 5-9, 14 and 20". */
    private String lines(BitSet rows) {
        FilePositions places = columns.table().places();
        List<String> ranges = new ArrayList<>();
        int row = rows.nextSetBit(0);
        int listed = 0;
        while (row >= 0 && ranges.size() < MOST_RANGES) {
            long first = places.lines().applyAsLong(row);
            int length = 1;
            while (length < MOST_RANGES * 100
                    && rows.get(row + length)
                    && places.lines().applyAsLong(row + length) == first + length) {
                length++;
            }
            ranges.add(length == 1 ? Long.toString(first) : first + "-" + (first + length - 1));
            listed += length;
            row = rows.nextSetBit(row + length);
        }
        if (row >= 0) {
            ranges.add(Spelling.count(rows.cardinality() - listed) + " more");
        }
        String last = ranges.remove(ranges.size() - 1);
        return places.unit()
                + (rows.cardinality() == 1 ? " " : "s ")
                + (ranges.isEmpty() ? "" : String.join(", ", ranges) + " and ")
                + last;
    }
}
