package dev.orthant.algebra.engine.aggregation;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.DoubleVector;
import dev.orthant.algebra.column.MemoryBudget;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.TypedExpression;
import org.jspecify.annotations.Nullable;

/**
 * The count of each group, and the sums of its values' distances from a centre and of their squares. The centre moves to
 * the mean whenever the count has doubled. So no large sums cancel, as in Welford's update, and yet a cell costs no division.
 */
final class MomentsAccumulator extends Accumulator {
    private static final int CENTRE = 1;
    private static final int SUM = 2;
    private static final int SQUARES = 3;
    private static final int WIDTH = 4;

    /** The four numbers of a group stand side by side, the count first. */
    private final double[] states;

    private final ShiftedNumbers argument;

    MomentsAccumulator(VectorStatistics statistics, int groups) {
        super(groups, others -> new MomentsAccumulator(statistics, others));
        argument = new ShiftedNumbers(statistics);
        states = new double[MemoryBudget.require(WIDTH * (groups + 1L), 1)];
    }

    @Override
    void add(int[] numbers, int count, Batch[] arguments) {
        double[] values = argument.read(arguments[0], count);
        for (int i = 0; i < count; i++) {
            int at = WIDTH * numbers[i];
            double before = states[at];
            int whole = (int) before;
            if ((whole & (whole - 1)) == 0) {
                moveCentre(at, whole == 0 ? values[i] : states[at + CENTRE] + states[at + SUM] / before);
            }
            double distance = values[i] - states[at + CENTRE];
            states[at] = before + 1;
            states[at + SUM] += distance;
            states[at + SQUARES] += distance * distance;
        }
    }

    private void moveCentre(int at, double centre) {
        double step = centre - states[at + CENTRE];
        double sum = states[at + SUM] - states[at] * step;
        states[at + SQUARES] -= step * (states[at + SUM] + sum);
        states[at + SUM] = sum;
        states[at + CENTRE] = centre;
    }

    @Override
    void combine(int[] numbers, Accumulator others, Rows from) {
        double[] parts = ((MomentsAccumulator) others).states;
        for (int i = 0; i < from.count(); i++) {
            int at = WIDTH * numbers[i];
            int part = WIDTH * from.get(i);
            if (states[at] == 0) {
                System.arraycopy(parts, part, states, at, WIDTH);
            } else if (parts[part] > 0) {
                double apart = parts[part + CENTRE] - states[at + CENTRE];
                double total = states[at] + parts[part];
                moveCentre(
                        at,
                        states[at + CENTRE]
                                + (states[at + SUM] + parts[part + SUM]) / total
                                + apart * (parts[part] / total));
                double step = parts[part + CENTRE] - states[at + CENTRE];
                double sum = parts[part + SUM] + parts[part] * step;
                states[at] = total;
                states[at + SUM] += sum;
                states[at + SQUARES] += parts[part + SQUARES] + step * (parts[part + SUM] + sum);
            }
        }
    }

    @Override
    Vector finish(TypedExpression.Aggregate aggregate, long @Nullable [] unused) {
        double correction = (double) BuiltInAggregate.of(aggregate).correction();
        double unit = argument.inOne() * argument.inOne();
        double[] values = new double[groups];
        for (int group = 0; group < groups; group++) {
            int at = WIDTH * group;
            double count = states[at];
            double squares = states[at + SQUARES] - states[at + SUM] * (states[at + SUM] / count);
            values[group] = count > correction && Double.isFinite(squares)
                    ? Math.max(0, squares) / ((count - correction) * unit)
                    : Double.NaN;
        }
        return DoubleVector.of(values);
    }
}
