package dev.orthant.algebra.engine.aggregation;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.DoubleVector;
import dev.orthant.algebra.column.MemoryBudget;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import org.jspecify.annotations.Nullable;

/** The moments of two arguments, measured from moving centres as {@link MomentsAccumulator} measures those of one. */
final class CovarianceAccumulator extends Accumulator {
    private static final int CENTRE_X = 1;
    private static final int CENTRE_Y = 2;
    private static final int SUM_X = 3;
    private static final int SUM_Y = 4;
    private static final int PRODUCTS = 5;
    private static final int WIDTH = 6;

    /** The six numbers of a group stand side by side, the count first. */
    private final double[] states;

    private final ShiftedNumbers first;
    private final ShiftedNumbers second;

    CovarianceAccumulator(VectorStatistics x, VectorStatistics y, int groups) {
        super(groups, others -> new CovarianceAccumulator(x, y, others));
        first = new ShiftedNumbers(x);
        second = new ShiftedNumbers(y);
        states = new double[MemoryBudget.require(WIDTH * (groups + 1L), 1)];
    }

    @Override
    void add(int[] numbers, int count, Batch[] arguments) {
        double[] xs = first.read(arguments[0], count);
        double[] ys = second.read(arguments[1], count);
        for (int i = 0; i < count; i++) {
            int at = WIDTH * numbers[i];
            int before = (int) states[at];
            if (before == 0) {
                states[at + CENTRE_X] = xs[i];
                states[at + CENTRE_Y] = ys[i];
            } else if ((before & (before - 1)) == 0) {
                centre(at);
            }
            double x = xs[i] - states[at + CENTRE_X];
            double y = ys[i] - states[at + CENTRE_Y];
            states[at]++;
            states[at + SUM_X] += x;
            states[at + SUM_Y] += y;
            states[at + PRODUCTS] += x * y;
        }
    }

    /** Moves the centres to the means, as nearly as doubles can. */
    private void centre(int at) {
        double count = states[at];
        double x = states[at + CENTRE_X];
        double y = states[at + CENTRE_Y];
        states[at + CENTRE_X] += states[at + SUM_X] / count;
        states[at + CENTRE_Y] += states[at + SUM_Y] / count;
        double stepX = states[at + CENTRE_X] - x;
        double stepY = states[at + CENTRE_Y] - y;
        states[at + SUM_X] -= count * stepX;
        states[at + PRODUCTS] -= stepX * states[at + SUM_Y] + stepY * states[at + SUM_X];
        states[at + SUM_Y] -= count * stepY;
    }

    @Override
    void combine(int[] numbers, Accumulator others, Rows from) {
        double[] parts = ((CovarianceAccumulator) others).states;
        for (int i = 0; i < from.count(); i++) {
            int at = WIDTH * numbers[i];
            int part = WIDTH * from.get(i);
            if (states[at] == 0) {
                System.arraycopy(parts, part, states, at, WIDTH);
            } else if (parts[part] > 0) {
                add(at, parts, part);
            }
        }
    }

    /** The products are added about each side's own means, so a small part that lies far off cancels nothing. */
    private void add(int at, double[] parts, int part) {
        double own = states[at];
        double added = parts[part];
        double apartX = parts[part + CENTRE_X]
                - states[at + CENTRE_X]
                + (parts[part + SUM_X] / added - states[at + SUM_X] / own);
        double apartY = parts[part + CENTRE_Y]
                - states[at + CENTRE_Y]
                + (parts[part + SUM_Y] / added - states[at + SUM_Y] / own);
        double total = own + added;
        double products = products(states, at) + products(parts, part) + apartX * (apartY * (own * added / total));
        moveMean(at + CENTRE_X, at + SUM_X, own, total, apartX * added / total);
        moveMean(at + CENTRE_Y, at + SUM_Y, own, total, apartY * added / total);
        states[at] = total;
        states[at + PRODUCTS] = products + states[at + SUM_X] * (states[at + SUM_Y] / total);
    }

    /** Gives one argument the centre and the sum of so many values whose mean lies a step from the present one. */
    private void moveMean(int centre, int sum, double own, double total, double step) {
        double before = states[centre];
        double offset = states[sum] / own + step;
        states[centre] += offset;
        states[sum] = (offset - (states[centre] - before)) * total;
    }

    /** The sum of products about the means. */
    private static double products(double[] states, int at) {
        return states[at + PRODUCTS] - states[at + SUM_X] * (states[at + SUM_Y] / states[at]);
    }

    @Override
    Vector finish(Aggregate aggregate, long @Nullable [] unused) {
        double unit = first.inOne() * second.inOne();
        double[] values = new double[groups];
        for (int group = 0; group < groups; group++) {
            double count = states[WIDTH * group];
            values[group] = count > 1 ? products(states, WIDTH * group) / ((count - 1) * unit) : Double.NaN;
        }
        return DoubleVector.of(values);
    }
}
