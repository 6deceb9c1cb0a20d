package dev.orthant.io.read;

import dev.orthant.io.read.TotalColumn.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * Makes the guesses that a sample of rows suggests, and tests them all in one pass. A long table of ordinary facts
 * suggests none, and is not read again.
 */
final class TotalGuesses {
    private static final int BLOCK_ROWS = 1 << 14;

    /** Rows that only numbers and dates tell apart are seldom totals. */
    static final double WITHOUT_NAMES = 6;

    private static final double FOR_NO_NAME = 2;
    private static final double FOR_A_CATEGORY = 5;
    private static final double FOR_THE_MIDDLE = 4;

    /** With so many of its rows in a sample, the share of a category is roughly known. */
    private static final int MANY = 30;

    /** So few rows of a long table may all be great by chance. */
    private static final int FEW = 3;

    private final TotalBlock sample;
    private final TotalColumns columns;
    private final double[] units;
    private final List<TotalGuess> guesses = new ArrayList<>();
    private final List<TotalGuess> worlds = new ArrayList<>();
    private final List<TotalGuess> certain = new ArrayList<>();

    TotalGuesses(TotalBlock sample) {
        this.sample = sample;
        columns = sample.columns;
        units = sample.units();
        guessLabels();
        guessRows();
        columns.names().forEach(this::guessCategories);
        List<TotalGuess> all = new ArrayList<>(guesses);
        all.addAll(worlds);
        all.addAll(certain);
        for (long first = 0; first < columns.size() && !all.isEmpty(); first += BLOCK_ROWS) {
            LoadThreads.checkInterrupt();
            TotalBlock block = sample.isWhole()
                    ? sample
                    : columns.rows((int) first, (int) Math.min(BLOCK_ROWS, columns.size() - first));
            all.forEach(guess -> guess.read(block));
        }
    }

    private static Function<TotalBlock, IntPredicate> labelled(TotalLabel least) {
        return block -> index -> block.label(index).isAtLeast(least);
    }

    private boolean occurs(TotalLabel label) {
        return sample.labels().contains(label);
    }

    private void guessLabels() {
        if (occurs(TotalLabel.CERTAIN) || !columns.formulaLines().isEmpty()) {
            certain.add(new TotalGuess(labelled(TotalLabel.CERTAIN), TotalLabel.CERTAIN, 0, new int[0], units));
        }
        if (occurs(TotalLabel.TOTAL) || !certain.isEmpty()) {
            guess(guesses, labelled(TotalLabel.TOTAL), TotalLabel.TOTAL, 0);
        }
        if (occurs(TotalLabel.HINT)) {
            guess(guesses, labelled(TotalLabel.HINT), TotalLabel.HINT, -1);
        }
        // SQL's ROLLUP leaves the keys of a total null.
        guess(
                guesses,
                block -> {
                    List<String[]> names =
                            columns.names().stream().map(block::texts).toList();
                    return index -> {
                        boolean blank = false;
                        for (String[] texts : names) {
                            blank |= texts[index].isEmpty();
                        }
                        return blank || block.label(index).isAtLeast(TotalLabel.TOTAL);
                    };
                },
                TotalLabel.NONE,
                -1);
    }

    /** The first row, the last and, in a short table, the greatest of each column. */
    private void guessRows() {
        int last = sample.size() - 1;
        Set<Integer> indexes = new TreeSet<>(List.of(0, last));
        for (int measure = 0; measure < sample.measures() && sample.isWhole(); measure++) {
            double[] numbers = sample.numbers(measure);
            int greatest = 0;
            for (int index = 0; index <= last; index++) {
                greatest = Double.isNaN(numbers[index]) || numbers[index] <= numbers[greatest] ? greatest : index;
            }
            indexes.add(greatest);
        }
        for (int index : indexes) {
            int row = sample.rows[index];
            int[] measures = measures(at -> at == index, true);
            if (measures.length > 0) {
                boolean labelled = sample.label(index) != TotalLabel.NONE;
                double forName = labelled
                        ? 0
                        : isUnnamed(index) ? FOR_NO_NAME : columns.names().isEmpty() ? -WITHOUT_NAMES : 0;
                guesses.add(new TotalGuess(
                        block -> at -> block.rows[at] == row,
                        labelled ? TotalLabel.HINT : TotalLabel.NONE,
                        forName - (index == 0 || index == last ? 0 : FOR_THE_MIDDLE),
                        measures,
                        units));
            }
        }
    }

    /** Whether the row alone leaves the first column empty. */
    private boolean isUnnamed(int index) {
        return sample.isWhole()
                && Stream.concat(
                                columns.names().stream().limit(1),
                                columns.others().stream().limit(1))
                        .filter(column -> column.texts(List.of(new Run(index, 1)))[0].isEmpty())
                        .anyMatch(column -> Collections.frequency(
                                        Arrays.asList(column.texts(List.of(new Run(0, sample.size())))), "")
                                == 1);
    }

    /** The text whose rows have the greatest sum, such as "United States" in a table of states and years. */
    private void guessCategories(TotalColumn column) {
        String[] texts = sample.texts(column);
        Map<String, Integer> codes = new HashMap<>();
        int[] coded = new int[texts.length];
        for (int index = 0; index < texts.length; index++) {
            coded[index] = codes.computeIfAbsent(texts[index], text -> codes.size());
        }
        Set<String> tried = new HashSet<>();
        for (int measure = 0; measure < sample.measures() && codes.size() > 2; measure++) {
            double[] numbers = sample.numbers(measure);
            double[] sums = new double[codes.size()];
            int top = 0;
            for (int index = 0; index < texts.length; index++) {
                sums[coded[index]] += Double.isNaN(numbers[index]) ? 0 : Math.abs(numbers[index]);
                top = sums[coded[index]] > sums[coded[top]] ? index : top;
            }
            String text = texts[top];
            Function<TotalBlock, IntPredicate> marks = block -> {
                String[] own = block.texts(column);
                return index -> own[index].equals(text);
            };
            if (tried.add(text)) {
                TotalLabel label = TotalLabel.of(text);
                if (Collections.frequency(Arrays.asList(texts), text)
                        > (sample.isWhole() || label != TotalLabel.NONE ? 1 : FEW)) {
                    guess(guesses, marks, label, -FOR_A_CATEGORY);
                }
                if (text.equalsIgnoreCase("world")) {
                    guess(worlds, marks, TotalLabel.HINT, 0);
                }
            }
        }
    }

    private void guess(List<TotalGuess> into, Function<TotalBlock, IntPredicate> marks, TotalLabel label, double bits) {
        int[] measures = measures(marks.apply(sample), false);
        if (measures.length > 0) {
            into.add(new TotalGuess(marks, label, bits, measures, units));
        }
    }

    /** The measures to add up for these rows: none unless, by the sample, they are great enough in one. */
    private int[] measures(IntPredicate marks, boolean alone) {
        boolean[] marked = new boolean[sample.size()];
        int count = 0;
        for (int index = 0; index < marked.length; index++) {
            marked[index] = marks.test(index);
            count += marked[index] ? 1 : 0;
        }
        if (count == 0 || count == marked.length) {
            return new int[0];
        }
        BitSet great = new BitSet();
        for (int measure = 0; measure < sample.measures(); measure++) {
            great.set(measure, marked.length < MANY || isGreat(sample.numbers(measure), marked, count, alone));
        }
        if (sample.isWhole() && !great.isEmpty()) {
            great.set(0, sample.measures());
        }
        return great.stream().toArray();
    }

    private boolean isGreat(double[] numbers, boolean[] marked, int count, boolean alone) {
        double own = 0;
        double rest = 0;
        for (int index = 0; index < numbers.length; index++) {
            double number = Double.isNaN(numbers[index]) ? 0 : numbers[index];
            own += marked[index] ? number : 0;
            rest += marked[index] ? 0 : number;
        }
        double mean = Math.abs(rest) / (numbers.length - count);
        double times = Math.abs(own) / count / mean;
        if (alone) {
            return times >= 0.15 * columns.size();
        }
        // Totals are great as a rule. Ordinary rows have a great sum when one of them is an outlier.
        int above = 0;
        for (int index = 0; index < numbers.length; index++) {
            above += marked[index] && Math.abs(numbers[index]) > mean ? 1 : 0;
        }
        double share = sample.isWhole() ? 0.18 : count < MANY ? 0.3 : 0.6;
        return times >= 1.3
                && (times >= 15 || Math.abs(own / rest) >= share)
                && above > (sample.isWhole() ? count / 8 : count / 3);
    }

    /** Several dimensions may each have their totals, so all the guesses that hold are taken together. */
    Optional<TotalFinding> agreeing(boolean complete) {
        return guesses.stream()
                .flatMap(guess -> guess.agreeing(columns).stream())
                .filter(totals -> totals.complete() == complete)
                .reduce((first, second) -> first.and(second.rows()));
    }

    Optional<TotalFinding> exceeding() {
        return guesses.stream()
                .flatMap(guess -> guess.exceeding(columns).stream())
                .findFirst();
    }

    Optional<TotalFinding> towering() {
        return guesses.stream()
                .filter(guess -> guess.label.isAtLeast(TotalLabel.TOTAL))
                .flatMap(guess -> guess.towering(columns, guess.rows.cardinality() == 1 ? 3 : 10).stream())
                .findFirst()
                .or(() -> worlds.stream()
                        .flatMap(guess -> guess.towering(columns, 10).stream())
                        .findFirst());
    }

    /** The rows that are totals whatever their numbers. */
    Optional<TotalFinding> certain() {
        return certain.stream()
                .filter(guess -> !guess.rows.isEmpty() && guess.rows.cardinality() < columns.size())
                .map(guess -> TotalFinding.of(guess.rows, "", true, TotalFinding.NO_CHANCE))
                .findFirst();
    }
}
