package dev.orthant.algebra.engine.aggregation;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.Buckets;
import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.DoubleVector;
import dev.orthant.algebra.column.GroupedWords;
import dev.orthant.algebra.column.Int128;
import dev.orthant.algebra.column.PhysicalType;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.DecimalUnits;
import java.util.function.LongToDoubleFunction;

/** The values of each finest group, gathered once. Any quantile of any granularity is selected from them, unsorted. */
final class Quantiles {
    private final Scheduler scheduler;
    private final GroupedWords words;
    private final double inOne;

    /** The number that a word stands for. */
    private final LongToDoubleFunction numbers;

    /** Every cell has a value. */
    Quantiles(Scheduler scheduler, Table cells, Vector values, Codes groups) {
        this.scheduler = scheduler;
        Type type = values.type();
        inOne = DecimalUnits.inOne(type);
        // A wide decimal counts as its double, which is in the same order.
        boolean wide = values.statistics().storage() == PhysicalType.WIDE;
        numbers = wide || type.equals(Type.DOUBLE)
                ? DoubleVector::ofOrdered
                : word -> Int128.quotient(word >> 63, word, type.scale(), 1);
        words = new GroupedWords(scheduler, cells, groups, () -> {
            Batch batch = new Batch(values.statistics());
            return (rows, into) -> {
                values.read(rows, batch);
                if (wide) {
                    for (int i = 0; i < rows.count(); i++) {
                        into[i] =
                                DoubleVector.ordered(Int128.quotient(batch.highs[i], batch.longs[i], type.scale(), 1));
                    }
                } else {
                    System.arraycopy(batch.ordered(rows.count(), into), 0, into, 0, rows.count());
                }
            };
        });
    }

    /**
     * The quantile in each group of a granularity.
     *
     * @param coarser the group there of each finest group
     */
    Vector at(double fraction, Codes coarser, int size) {
        Buckets finest = Buckets.of(scheduler, Table.of(coarser.size()), coarser);
        double[] quantiles = new double[size];
        scheduler.ranges(size, words.groupsPerClaim(size), words.size(), () -> {
            GroupedWords.Selector selector = words.new Selector();
            return (from, to) -> {
                for (int group = from; group < to; group++) {
                    quantiles[group] =
                            select(selector, fraction, finest.items(), finest.start(group), finest.end(group));
                }
            };
        });
        return DoubleVector.of(quantiles);
    }

    private double select(GroupedWords.Selector selector, double fraction, int[] groups, int from, int to) {
        int total = 0;
        for (int index = from; index < to; index++) {
            total += words.size(groups[index]);
        }
        if (total == 0) {
            return Double.NaN;
        }
        double place = fraction * (total - 1);
        double share = place - (int) place;
        long below = selector.select(groups, from, to, (int) place, share > 0);
        return share == 0 || selector.next() == below
                ? numbers.applyAsDouble(below)
                : between(units(below), units(selector.next()), share) / inOne;
    }

    private static double between(double low, double high, double share) {
        return Double.isFinite(high - low) ? low + (high - low) * share : low * (1 - share) + high * share;
    }

    private double units(long word) {
        return inOne == 1 ? numbers.applyAsDouble(word) : Math.rint(numbers.applyAsDouble(word) * inOne);
    }
}
