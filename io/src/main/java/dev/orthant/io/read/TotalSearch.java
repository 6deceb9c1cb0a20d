package dev.orthant.io.read;

import dev.orthant.io.field.RawColumn;
import dev.orthant.io.read.TotalColumn.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Looks for rows that are totals of other rows. Rows are chosen by their numbers in the table, never by its parts, so a
 * file on disk gives what it gives in memory.
 */
final class TotalSearch {
    /** A longer table is judged by a sample, and read again only if that suggests totals. */
    private static final int SHORT_TABLE = 1500;

    private static final int SAMPLE_RUNS = 128;
    private static final int RUN_ROWS = 6;
    private static final int OUTLINE_HEAD = 500;
    private static final int LONGEST_OUTLINE = 100_000;

    /** How many of the greatest rows are tried as sums of one another, and the evidence that so many tries need. */
    private static final int GREATEST_ROWS = 24;

    private static final double ENOUGH_FOR_PAIRS = 45;

    private TotalSearch() {}

    static Optional<TotalFinding> find(RawTable table, LoadRequest request) {
        if (table.size() < 2 || table.size() > Integer.MAX_VALUE || hasCoordinatesOfTotals(table, request)) {
            return Optional.empty();
        }
        TotalColumns columns = TotalColumns.of(table, request);
        if (columns.measures().isEmpty() && columns.formulaLines().isEmpty()) {
            return Optional.empty();
        }
        TotalBlock sample = sample(columns);
        TotalGuesses guesses = new TotalGuesses(sample);
        Optional<TotalFinding> certain = guesses.certain();
        Optional<TotalFinding> found = guesses.agreeing(true);
        if (found.isEmpty()) {
            Optional<TotalFinding> outline = outline(sample);
            found = outline.filter(TotalFinding::complete)
                    .or(guesses::exceeding)
                    .or(() -> guesses.agreeing(false))
                    .or(() -> outline.filter(some -> certain.isEmpty() || !isWithin(some, certain.get())))
                    .or(() -> certain)
                    .or(() -> pairs(sample))
                    .or(guesses::towering);
        }
        return found.map(totals -> certain.map(sure -> totals.and(sure.rows())).orElse(totals));
    }

    private static boolean isWithin(TotalFinding some, TotalFinding others) {
        return some.rows().stream().allMatch(others.rows()::get);
    }

    /** Where ALL marks the totals, the checks of a query keep them from being counted twice. */
    private static boolean hasCoordinatesOfTotals(RawTable table, LoadRequest request) {
        return request.dimensions().isPresent()
                && table.columns().stream()
                        .filter(column -> request.dimensions().get().stream().anyMatch(column.name()::equalsIgnoreCase))
                        .flatMap(column -> column.fields().parts())
                        .anyMatch(RawColumn::hasTotals);
    }

    /** Runs at even steps, of which the first starts the table and the last ends it. */
    private static TotalBlock sample(TotalColumns columns) {
        if (columns.size() <= SHORT_TABLE) {
            return columns.rows(0, columns.size());
        }
        long last = (long) columns.size() - RUN_ROWS;
        long room = last / (SAMPLE_RUNS - 1) - RUN_ROWS;
        List<Run> runs = new ArrayList<>();
        for (int run = 0; run < SAMPLE_RUNS; run++) {
            // Each is moved a little, so that the steps fall in with no pattern of the rows.
            long moved = run == SAMPLE_RUNS - 1 ? 0 : (long) (run * 0.6180339887 % 1 * room);
            runs.add(new Run((int) (last * run / (SAMPLE_RUNS - 1) + moved), RUN_ROWS));
        }
        return new TotalBlock(columns, runs);
    }

    private static Optional<TotalFinding> outline(TotalBlock sample) {
        TotalColumns columns = sample.columns;
        if (sample.isWhole()) {
            return TotalOutline.find(sample);
        }
        return TotalOutline.find(columns.rows(0, OUTLINE_HEAD))
                .map(head -> columns.size() > LONGEST_OUTLINE
                        ? head.incomplete()
                        : TotalOutline.find(columns.rows(0, columns.size())).orElseGet(head::incomplete));
    }

    /** Groups of countries that are listed among the countries show in one being the sum of two others. */
    private static Optional<TotalFinding> pairs(TotalBlock block) {
        boolean possible = block.isWhole()
                && block.measures() > 1
                && !block.columns.names().isEmpty();
        List<Integer> measures = possible ? TotalOutline.mostUneven(block) : List.of();
        if (measures.isEmpty()) {
            return Optional.empty();
        }
        double[] units = block.units();
        double[] numbers = block.numbers(measures.get(0));
        double tolerance = TotalEvidence.tolerance(units[measures.get(0)], 3);
        int[] top = greatest(numbers);
        BitSet rows = new BitSet();
        for (int total = 0; total < top.length; total++) {
            for (int first = total + 1; first < top.length; first++) {
                for (int second = first + 1; second < top.length; second++) {
                    if (Math.abs(numbers[top[total]] - numbers[top[first]] - numbers[top[second]]) <= tolerance
                            && new TotalEvidence(units)
                                    .add(block, top[total], true)
                                    .add(block, top[first], false)
                                    .add(block, top[second], false)
                                    .weigh(TotalLabel.NONE, false)
                                    .filter(agreement -> agreement.bits() >= ENOUGH_FOR_PAIRS)
                                    .isPresent()) {
                        rows.set(top[total]);
                    }
                }
            }
        }
        String name = block.columns.measures().get(measures.get(0)).name;
        return rows.isEmpty() ? Optional.empty() : Optional.of(TotalFinding.of(rows, name, false, ENOUGH_FOR_PAIRS));
    }

    /** The indexes of the greatest positive numbers, in falling order. */
    private static int[] greatest(double[] numbers) {
        int[] top = new int[GREATEST_ROWS + 1];
        int size = 0;
        for (int index = 0; index < numbers.length; index++) {
            if (numbers[index] > 0) {
                int place = size;
                for (; place > 0 && numbers[top[place - 1]] < numbers[index]; place--) {
                    top[place] = top[place - 1];
                }
                top[place] = index;
                size = Math.min(GREATEST_ROWS, size + 1);
            }
        }
        return Arrays.copyOf(top, size);
    }
}
