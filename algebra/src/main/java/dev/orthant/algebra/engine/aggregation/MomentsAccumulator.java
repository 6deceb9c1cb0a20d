package dev.orthant.algebra.engine.aggregation;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.DoubleVector;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.TypedExpression;
import org.jspecify.annotations.Nullable;

/** The count, mean and squared deviations of each group, by Welford's update, which cancels no large sums. */
final class MomentsAccumulator extends Accumulator {
    private final double[] counts;
    private final double[] means;
    private final double[] squares;

    MomentsAccumulator(int groups) {
        super(groups, MomentsAccumulator::new);
        counts = new double[groups + 1];
        means = new double[groups + 1];
        squares = new double[groups + 1];
    }

    @Override
    void add(int[] numbers, int count, Batch[] arguments) {
        double[] values = arguments[0].doubles;
        for (int i = 0; i < count; i++) {
            absorb(numbers[i], 1, values[i], 0);
        }
    }

    @Override
    void combine(int[] numbers, Accumulator others, Rows from) {
        MomentsAccumulator parts = (MomentsAccumulator) others;
        for (int i = 0; i < from.count(); i++) {
            int part = from.get(i);
            if (parts.counts[part] > 0) {
                absorb(numbers[i], parts.counts[part], parts.means[part], parts.squares[part]);
            }
        }
    }

    private void absorb(int group, double count, double mean, double square) {
        double distance = mean - means[group];
        double step = distance * (count / (counts[group] + count));
        squares[group] += square + counts[group] * step * distance;
        means[group] += step;
        counts[group] += count;
    }

    @Override
    Vector finish(TypedExpression.Aggregate aggregate, long @Nullable [] unused) {
        double correction = (double) BuiltInAggregate.of(aggregate).correction();
        double[] values = new double[groups];
        for (int group = 0; group < groups; group++) {
            values[group] = counts[group] > correction ? squares[group] / (counts[group] - correction) : Double.NaN;
        }
        return DoubleVector.of(values);
    }
}
