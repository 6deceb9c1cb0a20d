package dev.orthant.io.read;

import dev.orthant.io.read.TotalTrees.Tree;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads a table as an outline, where each total stands right above its parts, or each right below them. */
final class TotalOutline {
    private static final int MOST_MEASURES = 2;

    /** The evidence needed if every row has its place in the outline, and what more is needed if some have none. */
    private static final double ENOUGH = 7;

    private static final double FOR_GAPS = 6;

    /** A total with this much evidence is one even if most of the table has nothing to do with it. */
    private static final double OVERWHELMING = 40;

    private static final int FEW_OUTSIDE = 3;

    private final TotalBlock block;
    private final double[] units;
    private final int measure;
    private final TotalTrees trees;
    private final BitSet totals = new BitSet();
    private final BitSet outside = new BitSet();

    private TotalOutline(TotalBlock block, double[] units, int measure, boolean upward) {
        this.block = block;
        this.units = units;
        this.measure = measure;
        trees = new TotalTrees(block, units, measure, upward);
    }

    /** The block starts at the table's first row. */
    static Optional<TotalFinding> find(TotalBlock block) {
        double[] units = block.units();
        List<TotalFinding> found = new ArrayList<>();
        for (int measure : mostUneven(block)) {
            LoadThreads.checkInterrupt();
            for (boolean upward : new boolean[] {false, true}) {
                if (TotalRuns.suggestOutline(block, measure, units[measure], upward)) {
                    new TotalOutline(block, units, measure, upward).totals().ifPresent(found::add);
                }
            }
        }
        return found.stream().max(Comparator.comparingDouble(TotalFinding::bits));
    }

    /** Totals stand out from their neighbours, as years, rates and running numbers do not. */
    static List<Integer> mostUneven(TotalBlock block) {
        double[] unevenness = IntStream.range(0, block.measures())
                .mapToDouble(measure -> unevenness(block.numbers(measure)))
                .toArray();
        return IntStream.range(0, block.measures())
                .filter(measure -> unevenness[measure] > 0.1)
                .boxed()
                .sorted(Comparator.comparingDouble(measure -> -unevenness[measure]))
                .limit(MOST_MEASURES)
                .toList();
    }

    /** Gaps and negative numbers make a column a poor guide, so they count against it. */
    private static double unevenness(double[] numbers) {
        double jumps = 0;
        double size = 0;
        int poor = 0;
        for (int index = 1; index < numbers.length; index++) {
            double jump = Math.abs(numbers[index] - numbers[index - 1]);
            poor += numbers[index] > 0 ? 0 : 1;
            jumps += Double.isNaN(jump) ? 0 : jump;
            size += Double.isNaN(jump) ? 0 : Math.max(Math.abs(numbers[index]), Math.abs(numbers[index - 1]));
        }
        return jumps / size * (poor == 0 ? 1 : 0.7 - 0.5 * poor / numbers.length);
    }

    private Optional<TotalFinding> totals() {
        List<Tree> forest = forest();
        // A heading or a note has no number, and so changes no sum.
        List<Tree> plain = forest.stream()
                .filter(tree -> tree.breakdowns().isEmpty() && trees.value(tree.place()) != 0)
                .toList();
        List<Tree> summed =
                forest.stream().filter(tree -> !tree.breakdowns().isEmpty()).toList();
        plain.forEach(tree -> outside.set(trees.index(tree.place())));
        double bits = summed.stream().mapToDouble(Tree::bits).sum()
                - (block.columns.names().isEmpty() ? TotalGuesses.WITHOUT_NAMES : 0);
        Optional<Tree> grand = summed.size() == 1 ? Optional.of(summed.get(0)) : Optional.empty();
        if (summed.size() > 1 && plain.size() <= FEW_OUTSIDE) {
            // The grand total may stand on the other side of its parts than the subtotals do.
            for (Tree candidate : plain) {
                int index = trees.index(candidate.place());
                TotalEvidence evidence = new TotalEvidence(units).add(block, index, true);
                summed.forEach(tree -> evidence.add(block, trees.index(tree.place()), false));
                Optional<TotalEvidence.Agreement> agreement = evidence.weigh(block.label(index), false);
                if (agreement.isPresent()) {
                    bits += agreement.get().bits() + block.label(index).bits;
                    outside.clear(index);
                    totals.set(index);
                    grand = Optional.of(candidate);
                }
            }
        }
        int gaps = outside.cardinality();
        double needed =
                ENOUGH + (gaps == 0 ? 0 : FOR_GAPS + TotalEvidence.log2(block.size()) + Math.min(gaps, summed.size()));
        long filled = IntStream.range(0, block.size())
                .filter(place -> trees.value(place) != 0)
                .count();
        if (summed.isEmpty() || 2L * gaps > filled || bits < needed) {
            return scattered(summed);
        }
        summed.forEach(this::mark);
        double computed = IntStream.range(0, block.size())
                .filter(place -> !totals.get(trees.index(place)) && !outside.get(trees.index(place)))
                .mapToDouble(trees::value)
                .sum();
        boolean complete = gaps <= Math.max(FEW_OUTSIDE, block.size() / 20)
                && outside.stream().noneMatch(index -> block.label(index).isAtLeast(TotalLabel.TOTAL));
        double published = grand.map(tree -> trees.value(tree.place())).orElse(Double.NaN);
        return Optional.of(new TotalFinding(totals, outside, name(), complete, bits, published, computed));
    }

    private Optional<TotalFinding> scattered(List<Tree> summed) {
        List<Tree> sure = summed.stream()
                .filter(tree -> tree.bits() >= OVERWHELMING
                        || (block.label(trees.index(tree.place())).isAtLeast(TotalLabel.TOTAL)
                                && tree.end() > tree.place() + 2
                                && tree.bits() >= ENOUGH + TotalEvidence.log2(block.size())))
                .toList();
        totals.clear();
        sure.forEach(this::mark);
        return sure.isEmpty() ? Optional.empty() : Optional.of(TotalFinding.of(totals, name(), false, OVERWHELMING));
    }

    private String name() {
        return block.columns.measures().get(measure).name;
    }

    /** The trees that cover the rows with the most evidence. A row that is left outside every total counts against them. */
    private List<Tree> forest() {
        int size = block.size();
        double[] best = new double[size + 1];
        Tree[] chosen = new Tree[size];
        for (int place = size - 1; place >= 0; place--) {
            best[place] = Double.NEGATIVE_INFINITY;
            for (Tree tree : trees.readings(place)) {
                double bits = (!tree.breakdowns().isEmpty() ? tree.bits() : trees.value(place) == 0 ? 0 : -2)
                        + best[tree.end()];
                if (bits > best[place]) {
                    best[place] = bits;
                    chosen[place] = tree;
                }
            }
        }
        List<Tree> forest = new ArrayList<>();
        for (int place = 0; place < size; place = chosen[place].end()) {
            forest.add(chosen[place]);
        }
        return forest;
    }

    /** Of several breakdowns the longest stays, and every row of the others counts as a total. */
    private void mark(Tree root) {
        Deque<Tree> open = new ArrayDeque<>(List.of(root));
        while (!open.isEmpty()) {
            Tree tree = open.pop();
            if (!tree.breakdowns().isEmpty()) {
                totals.set(trees.index(tree.place()));
                List<Tree> finest = Collections.max(tree.breakdowns(), Comparator.comparingInt(TotalOutline::length));
                open.addAll(finest);
                tree.breakdowns().stream()
                        .filter(parts -> parts.get(0).place() != finest.get(0).place())
                        .flatMap(List::stream)
                        .flatMapToInt(part -> IntStream.range(part.place(), part.end()))
                        .forEach(place -> totals.set(trees.index(place)));
            }
        }
    }

    private static int length(List<Tree> parts) {
        return parts.stream().mapToInt(part -> part.end() - part.place()).sum();
    }
}
