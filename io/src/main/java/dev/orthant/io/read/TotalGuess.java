package dev.orthant.io.read;

import dev.orthant.io.read.TotalEvidence.Agreement;
import dev.orthant.io.read.TotalEvidence.Tally;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;

/** The guess that certain rows, wherever they stand, are the totals of all the others. One pass over the table tests it. */
final class TotalGuess {
    /** The evidence that a total needs. */
    static final double ENOUGH = 7.5;

    /** With fewer parts, a row that is called Total and does not add up may be a firm of that name. */
    private static final int FEWEST_PARTS = 4;

    final BitSet rows = new BitSet();
    final TotalLabel label;
    private final Function<TotalBlock, IntPredicate> marks;
    private final double bits;
    private final int[] measures;
    private final TotalEvidence evidence;

    /**
     * @param bits what speaks for the guess, or against it, beside its label and the numbers
     * @param measures those worth adding up
     */
    TotalGuess(
            Function<TotalBlock, IntPredicate> marks, TotalLabel label, double bits, int[] measures, double[] units) {
        this.marks = marks;
        this.label = label;
        this.bits = bits + label.bits;
        this.measures = measures;
        evidence = new TotalEvidence(units);
    }

    void read(TotalBlock block) {
        IntPredicate test = marks.apply(block);
        boolean[] marked = new boolean[block.size()];
        for (int index = 0; index < marked.length; index++) {
            marked[index] = test.test(index);
            if (marked[index]) {
                rows.set(block.rows[index]);
            }
        }
        for (int measure : measures) {
            double[] numbers = block.numbers(measure);
            for (int index = 0; index < numbers.length; index++) {
                evidence.add(measure, numbers[index], marked[index]);
            }
        }
    }

    /** The rows, if they add up the others. */
    Optional<TotalFinding> agreeing(TotalColumns columns) {
        return evidence.weigh(label, true)
                .map(found -> new Agreement(found.bits() + bits, found.measure(), found.levels()))
                .filter(found -> found.bits() >= ENOUGH)
                .map(found -> totals(columns, found.measure(), found.levels() >= 1, found.bits()));
    }

    /** The rows, if their labels call them totals and they are too great for anything else, as when parts are suppressed. */
    Optional<TotalFinding> exceeding(TotalColumns columns) {
        for (int measure : measures) {
            Tally total = evidence.totals[measure];
            Tally part = evidence.parts[measure];
            double ratio = total.sum / part.sum;
            boolean plausible = label.isAtLeast(TotalLabel.TOTAL)
                    ? (part.missing > 0 || part.count >= FEWEST_PARTS)
                            && ratio >= 0.9
                            && (total.count == 1 || ratio < 4)
                    : label == TotalLabel.HINT
                            && part.missing > 0
                            && part.count > 2
                            && ratio >= 1
                            && ratio <= 1 + Math.min(0.5, 2.0 * part.missing / part.count);
            if (plausible && part.sum > 0 && (total.count == 1 || total.mean() >= 1.5 * part.mean())) {
                return Optional.of(totals(columns, measure, true, bits));
            }
        }
        return Optional.empty();
    }

    /** The rows, if they stand this many times above the mean and above every other. The others then hold totals too. */
    Optional<TotalFinding> towering(TotalColumns columns, double times) {
        for (int measure : measures) {
            Tally total = evidence.totals[measure];
            Tally part = evidence.parts[measure];
            if (part.count >= FEWEST_PARTS
                    && part.least >= 0
                    && total.sum < part.sum
                    && total.greatest > 1.1 * part.greatest
                    && total.mean() >= times * part.mean()) {
                return Optional.of(TotalFinding.of(rows, "", false, TotalFinding.NO_CHANCE));
            }
        }
        return Optional.empty();
    }

    private TotalFinding totals(TotalColumns columns, int measure, boolean complete, double weight) {
        Tally total = evidence.totals[measure];
        double computed = evidence.parts[measure].sum;
        double published = total.count == 1 || Math.rint(total.sum / computed) == 1 ? total.sum : Double.NaN;
        return new TotalFinding(
                rows,
                new BitSet(),
                columns.measures().get(measure).name,
                complete,
                label.isAtLeast(TotalLabel.TOTAL) ? TotalFinding.NO_CHANCE : weight,
                published,
                computed);
    }
}
