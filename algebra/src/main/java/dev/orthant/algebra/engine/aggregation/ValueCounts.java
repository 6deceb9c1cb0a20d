package dev.orthant.algebra.engine.aggregation;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.column.Buckets;
import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.DoubleVector;
import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.LongVector;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.engine.kernel.ExpressionExecutor;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.DecimalUnits;
import dev.orthant.algebra.plan.expression.TypedExpression;
import java.util.Arrays;

/**
 * How often each value occurs in each group, in the order of the values. The cells are sorted once, and then the median,
 * mode or distinct count of any coarser granularity takes one sweep.
 */
final class ValueCounts {
    private final Vector dictionary;
    private final int groups;

    /** Where the entries of each value end. */
    private final int[] ends;

    private final int[] entryGroups;
    private final int[] entryCounts;
    private final int[] groupCounts;

    ValueCounts(ExpressionExecutor cells, KeyVector values, Codes numbers, int groups) {
        this.groups = groups;
        dictionary = values.dictionary();
        Buckets sorted = Buckets.of(cells.scheduler(), cells.table(), values.codes(), numbers);
        ends = new int[Math.min(dictionary.size(), values.codes().limit())];
        groupCounts = new int[groups];
        // The entries overwrite the sorted groups, behind the place that is being read.
        int[] found = sorted.items();
        int[] counts = new int[found.length];
        int[] lastEntry = new int[groups];
        Arrays.fill(lastEntry, -1);
        int size = 0;
        for (int value = 0; value < ends.length; value++) {
            int first = size;
            for (int i = sorted.start(value); i < sorted.end(value); i++) {
                int group = found[i];
                if (lastEntry[group] < first) {
                    lastEntry[group] = size;
                    found[size++] = group;
                }
                counts[lastEntry[group]]++;
                groupCounts[group]++;
            }
            ends[value] = size;
        }
        entryGroups = found;
        entryCounts = counts;
    }

    /**
     * The aggregate in each group of a granularity.
     *
     * @param coarser the group there of each group here
     */
    Vector finish(TypedExpression.Aggregate aggregate, int[] coarser, int size) {
        return switch (BuiltInAggregate.of(aggregate).statistic()) {
            case DISTINCT_COUNT -> distinct(coarser, size);
            case MODE -> mode(coarser, size);
            case QUANTILE -> quantile(BuiltInAggregate.fraction(aggregate), coarser, size);
        };
    }

    private Vector distinct(int[] coarser, int size) {
        long[] counts = new long[size];
        int[] lastValue = new int[size];
        Arrays.fill(lastValue, -1);
        for (int value = 0, entry = 0; value < ends.length; value++) {
            for (; entry < ends[value]; entry++) {
                int group = coarser[entryGroups[entry]];
                counts[group] += (lastValue[group] - value) >>> 31;
                lastValue[group] = value;
            }
        }
        return LongVector.of(Type.INTEGER, counts, null);
    }

    private Vector mode(int[] coarser, int size) {
        int[] modes = new int[size];
        Arrays.fill(modes, -1);
        int[] lastValue = modes.clone();
        int[] counts = new int[size];
        int[] most = new int[size];
        for (int value = 0, entry = 0; value < ends.length; value++) {
            for (; entry < ends[value]; entry++) {
                int group = coarser[entryGroups[entry]];
                counts[group] = entryCounts[entry] + (lastValue[group] == value ? counts[group] : 0);
                lastValue[group] = value;
                if (counts[group] > most[group]) {
                    most[group] = counts[group];
                    modes[group] = value;
                }
            }
        }
        return dictionary.take(modes);
    }

    private Vector quantile(double fraction, int[] coarser, int size) {
        int[] totals = new int[size];
        for (int group = 0; group < groups; group++) {
            totals[coarser[group]] += groupCounts[group];
        }
        // How many values are still to pass before the one at or below the quantile.
        int[] ahead = new int[size];
        Arrays.setAll(ahead, group -> (int) (fraction * (totals[group] - 1)));
        int[] below = new int[size];
        Arrays.fill(below, -1);
        int[] above = below.clone();
        for (int value = 0, entry = 0; value < ends.length; value++) {
            for (; entry < ends[value]; entry++) {
                int group = coarser[entryGroups[entry]];
                ahead[group] -= entryCounts[entry];
                if (ahead[group] < 0) {
                    below[group] = below[group] < 0 ? value : below[group];
                    if (ahead[group] < -1) {
                        above[group] = value;
                        ahead[group] = Integer.MAX_VALUE;
                    }
                }
            }
        }
        double inOne = DecimalUnits.inOne(dictionary.type());
        double[] quantiles = new double[size];
        for (int group = 0; group < size; group++) {
            double share = fraction * (totals[group] - 1) % 1;
            quantiles[group] = totals[group] == 0
                    ? Double.NaN
                    : share == 0 || above[group] == below[group]
                            ? number(below[group])
                            : between(units(below[group], inOne), units(above[group], inOne), share) / inOne;
        }
        return DoubleVector.of(quantiles);
    }

    private static double between(double low, double high, double share) {
        return Double.isFinite(high - low) ? low + (high - low) * share : low * (1 - share) + high * share;
    }

    private double units(int value, double inOne) {
        return inOne == 1 ? number(value) : Math.rint(number(value) * inOne);
    }

    private double number(int value) {
        return ((Number) requireNonNull(dictionary.get(value))).doubleValue();
    }
}
