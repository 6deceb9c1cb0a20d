package dev.orthant.io.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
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
        return IntStream.range(0, sample.size()).anyMatch(index -> sample.label(index) == label);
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

    /** The first row, the last, and the greatest of each column. */
    private void guessRows() {
        int last = sample.size() - 1;
        Set<Integer> indexes = new TreeSet<>(List.of(0, last));
        for (int measure = 0; measure < sample.measures(); measure++) {
            double[] numbers = sample.numbers(measure);
            int greatest = 0;
            for (int index = 0; index <= last; index++) {
                greatest = Double.isNaN(numbers[index]) || numbers[index] <= numbers[greatest] ? greatest : index;
            }
            indexes.add(greatest);
        }
        for (int index : indexes) {
            int row = sample.rows[index];
            TotalLabel label = sample.label(index);
            double bits = (index == 0 || index == last ? 0 : -FOR_THE_MIDDLE)
                    + (label != TotalLabel.NONE
                            ? 0
                            : isUnnamed(index) ? FOR_NO_NAME : columns.names().isEmpty() ? -WITHOUT_NAMES : 0);
            int[] measures = measures(at -> at == index, true);
            if (measures.length > 0) {
                guesses.add(new TotalGuess(
                        block -> at -> block.rows[at] == row,
                        label == TotalLabel.NONE ? label : TotalLabel.HINT,
                        bits,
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
                        .map(column -> column.texts(List.of(new TotalColumn.Run(0, sample.size()))))
                        .anyMatch(texts -> texts[index].isEmpty()
                                && Arrays.stream(texts).filter(String::isEmpty).count() == 1);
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
                if (IntStream.range(0, texts.length).filter(marks.apply(sample)).count() > 1) {
                    TotalLabel label = TotalLabel.of(text);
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
    private int[] measures(IntPredicate marked, boolean alone) {
        int[] indexes = IntStream.range(0, sample.size()).filter(marked).toArray();
        if (indexes.length == 0 || indexes.length == sample.size()) {
            return new int[0];
        }
        int[] great = IntStream.range(0, sample.measures())
                .filter(measure -> isGreat(sample.numbers(measure), indexes, alone))
                .toArray();
        return sample.size() < MANY || (sample.isWhole() && great.length > 0)
                ? IntStream.range(0, sample.measures()).toArray()
                : great;
    }

    private boolean isGreat(double[] numbers, int[] indexes, boolean alone) {
        double own = 0;
        double rest = 0;
        int next = 0;
        for (int index = 0; index < numbers.length; index++) {
            boolean marked = next < indexes.length && indexes[next] == index;
            double number = Double.isNaN(numbers[index]) ? 0 : numbers[index];
            own += marked ? number : 0;
            rest += marked ? 0 : number;
            next += marked ? 1 : 0;
        }
        double ratio = Math.abs(own / rest);
        double times = ratio * (numbers.length - indexes.length) / indexes.length;
        if (alone) {
            return times >= 0.15 * columns.size();
        }
        return times >= 1.3 && (times >= 15 || ratio >= (sample.isWhole() || indexes.length < MANY ? 0.18 : 0.6));
    }

    /** Several dimensions may each have their totals, so all the guesses that hold are taken together. */
    Optional<Totals> agreeing(boolean complete) {
        return guesses.stream()
                .flatMap(guess -> guess.agreeing(columns).stream())
                .filter(totals -> totals.complete() == complete)
                .reduce((first, second) -> first.and(second.rows()));
    }

    Optional<Totals> exceeding() {
        return guesses.stream()
                .flatMap(guess -> guess.exceeding(columns).stream())
                .findFirst();
    }

    Optional<Totals> towering() {
        return guesses.stream()
                .filter(guess -> guess.label.isAtLeast(TotalLabel.TOTAL))
                .flatMap(guess -> guess.towering(columns, guess.rows.cardinality() == 1 ? 3 : 10).stream())
                .findFirst()
                .or(() -> worlds.stream()
                        .flatMap(guess -> guess.towering(columns, 10).stream())
                        .findFirst());
    }

    /** The rows that are totals whatever their numbers. */
    Optional<Totals> certain() {
        return certain.stream()
                .filter(guess -> !guess.rows.isEmpty() && guess.rows.cardinality() < columns.size())
                .map(guess -> Totals.of(guess.rows, "", true, Totals.NO_CHANCE))
                .findFirst();
    }
}
