package dev.orthant.io.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Weighs whether some rows are the totals of some others. Evidence is counted in bits: numbers that would agree by chance
 * once in 1,024 tables give ten. So 1 + 2 = 3 and 100 + 200 = 300 say next to nothing, and 4,817 + 2,295 + 906 = 8,018
 * says much.
 */
final class TotalEvidence {
    private static final double MOST_FOR_SIZE = 4;
    private static final double GOLDEN = 0.6180339887;
    private static final double MOST_AGAINST = 4;
    private static final int MOST_LEVELS_AMONG_PARTS = 5;

    /** How far a total may be from the sum when its label leaves little doubt. */
    private static final double NEAR = 0.01;

    /** Many totals are on average greater than their parts. Two halves of a table that merely balance are not. */
    private static final double LEAST_SIZE = 1.3;

    /**
     * Agreement in at least one column.
     *
     * @param measure the column with the most evidence
     * @param levels how often the totals count each part; under 1 if the parts hold totals too
     */
    record Agreement(double bits, int measure, double levels) {}

    /** One column of the totals, or of the parts. */
    static final class Tally {
        double sum;
        double magnitude;
        double squares;
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        int count;
        int nonZero;
        int missing;

        /** The sum with a weight for each place. Columns that are in proportion have it in that proportion too. */
        private double signature;

        private double weight;
        private long divisor;
        private double lost;

        private void add(double value, double unit) {
            weight += weight < GOLDEN ? 1 - GOLDEN : -GOLDEN;
            if (Double.isNaN(value)) {
                missing++;
                return;
            }
            // Kahan's summation keeps millions of cents exact.
            double corrected = value - lost;
            double next = sum + corrected;
            lost = next - sum - corrected;
            sum = next;
            magnitude += Math.abs(value);
            squares += value * value;
            least = Math.min(least, value);
            greatest = Math.max(greatest, value);
            count++;
            nonZero += value == 0 ? 0 : 1;
            signature += weight * value;
            divisor = divisor == 1 ? 1 : gcd(divisor, Math.round(Math.abs(value) / unit));
        }

        double mean() {
            return magnitude / Math.max(1, nonZero);
        }
    }

    final Tally[] totals;
    final Tally[] parts;
    private final double[] units;

    TotalEvidence(double[] units) {
        this.units = units;
        totals = new Tally[units.length];
        parts = new Tally[units.length];
        for (int measure = 0; measure < units.length; measure++) {
            totals[measure] = new Tally();
            parts[measure] = new Tally();
        }
    }

    void add(int measure, double value, boolean isTotal) {
        (isTotal ? totals : parts)[measure].add(value, units[measure]);
    }

    TotalEvidence add(TotalBlock block, int index, boolean isTotal) {
        for (int measure = 0; measure < units.length; measure++) {
            add(measure, block.numbers(measure)[index], isTotal);
        }
        return this;
    }

    /** How far apart rounding can leave a total and its parts, of which there are so many in all. */
    static double tolerance(double unit, double count) {
        return unit * Math.min(count / 2, 0.5 + 0.9 * Math.sqrt(count));
    }

    static double log2(double number) {
        return Math.log(number) / Math.log(2);
    }

    private static long gcd(long first, long second) {
        return second == 0 ? first : gcd(second, first % second);
    }

    /** @param anyLevels whether totals or parts may count everything several times */
    Optional<Agreement> weigh(TotalLabel label, boolean anyLevels) {
        List<Agreement> agreeing = new ArrayList<>();
        double against = 0;
        for (int measure = 0; measure < units.length; measure++) {
            Tally total = totals[measure];
            Tally part = parts[measure];
            if (total.sum == 0 || part.sum == 0) {
                continue;
            }
            double levels = anyLevels ? levels(total, part) : 1;
            double bits = bits(measure, levels, label);
            double mean = total.sum / total.count;
            if (!Double.isNaN(bits)) {
                agreeing.add(new Agreement(bits, measure, levels));
            } else if (part.missing == 0 && (mean < part.least || mean > part.greatest)) {
                // A rate or a year lies among those of the parts, and says nothing either way.
                against = Math.min(MOST_AGAINST, against + 1.5);
            }
        }
        if (agreeing.isEmpty()) {
            return Optional.empty();
        }
        agreeing.sort((first, second) -> Double.compare(second.bits, first.bits));
        Agreement best = agreeing.get(0);
        double bits = best.bits + size(best) - against;
        for (int index = 1; index < agreeing.size(); index++) {
            Agreement further = agreeing.get(index);
            double added = further.levels == best.levels ? further.bits : 0;
            for (Agreement earlier : agreeing.subList(0, index)) {
                added = Math.min(added, novelty(further.measure, earlier.measure));
            }
            bits += Math.max(0, added);
        }
        return Optional.of(new Agreement(bits, best.measure, best.levels));
    }

    private static double levels(Tally total, Tally part) {
        double ratio = total.sum / part.sum;
        return ratio >= 0.75 || ratio <= 0
                ? Math.max(1, Math.min(total.count, Math.rint(ratio)))
                : 1 / Math.min(MOST_LEVELS_AMONG_PARTS, Math.rint(1 / ratio));
    }

    /** NaN if the column does not add up. */
    private double bits(int measure, double levels, TotalLabel label) {
        Tally total = totals[measure];
        Tally part = parts[measure];
        double unit = units[measure];
        double difference = Math.abs(total.sum - levels * part.sum);
        double noise = 1e-13 * total.magnitude;
        double tolerance = noise + tolerance(unit, total.count + levels * levels * part.nonZero);
        boolean isSure = label.isAtLeast(TotalLabel.TOTAL);
        if (total.count > 1 && total.mean() < LEAST_SIZE * part.mean()) {
            return Double.NaN;
        } else if (difference > tolerance) {
            return isSure && difference <= NEAR * Math.abs(total.sum) ? 0 : Double.NaN;
        } else if (part.nonZero < 2) {
            // A value that is merely repeated proves nothing.
            return difference <= noise ? 0 : Double.NaN;
        } else if (!isSure && part.nonZero > 3 && Math.abs(part.sum - 2 * part.greatest) <= tolerance && levels == 1) {
            // In a series that doubles, each value is nearly the sum of those before.
            return Double.NaN;
        }
        double choice = levels == 1 ? 0 : (levels < 1 ? 5 : 2) + Math.abs(log2(levels));
        if (difference <= noise + unit / 1000) {
            double step = Math.max(noise, unit * Math.max(1, gcd(total.divisor, part.divisor)));
            return log2(Math.max(total.greatest, -total.least) / step) - choice;
        }
        return log2(Math.sqrt(total.squares) / (2 * Math.max(2 * difference, tolerance))) - choice;
    }

    /** A row is seldom as great as many others together. Two parts say little, and parts that cancel out less. */
    private double size(Agreement agreement) {
        Tally part = parts[agreement.measure];
        double ratio = totals[agreement.measure].mean() / part.mean();
        return ratio < LEAST_SIZE ? -3 : part.nonZero == 2 ? -1 : Math.min(MOST_FOR_SIZE, 2 * log2(ratio));
    }

    /** The most that a column adds to another. A tax of 20% adds up wherever the price does, and so adds nothing. */
    private double novelty(int measure, int earlier) {
        double ratio = parts[measure].sum / parts[earlier].sum;
        double deviation = Math.abs(parts[measure].signature - ratio * parts[earlier].signature);
        return log2(deviation / tolerance(units[measure] + Math.abs(ratio) * units[earlier], parts[measure].count));
    }
}
