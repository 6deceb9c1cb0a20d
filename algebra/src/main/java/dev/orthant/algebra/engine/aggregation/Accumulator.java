package dev.orthant.algebra.engine.aggregation;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.PhysicalType;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.AggregateState;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.JavaAggregate;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The state of one aggregate, for every group at once. There is one more state than there are groups: cells with a null
 * argument go to that spare one, so that no loop has to test for null.
 */
abstract class Accumulator {
    final int groups;

    /** Makes an empty accumulator of the same kind, for any number of groups. */
    final IntFunction<Accumulator> factory;

    Accumulator(int groups, IntFunction<Accumulator> factory) {
        this.groups = groups;
        this.factory = factory;
    }

    /** A new accumulator for one of the {@link AggregateParts}, given its arguments' statistics and the cells. */
    static Accumulator start(Aggregate part, List<VectorStatistics> arguments, Table cells, int groups) {
        AggregateState state = part.function().state();
        return switch (state) {
            case COUNT -> new SumAccumulators.Counts(groups);
            case SUM, MEAN ->
                sum(
                        arguments.get(0),
                        cells.cells() == 0 || !part.filter().equals(Expressions.TRUE),
                        cells.size(),
                        groups);
            case MIN, MAX -> new MinMaxAccumulator(arguments.get(0), state == AggregateState.MIN, groups);
            case MOMENTS -> moments(arguments, cells.size(), groups);
            case OBJECT -> new JavaAccumulator((JavaAggregate) part.function(), groups);
            case VALUE_COUNTS, DERIVED -> throw new IllegalArgumentException(part.function() + " has no accumulator");
        };
    }

    private static Accumulator moments(List<VectorStatistics> arguments, int cells, int groups) {
        if (arguments.size() > 1) {
            return new CovarianceAccumulator(arguments.get(0), arguments.get(1), groups);
        }
        return NarrowMoments.fits(arguments.get(0), cells)
                ? new NarrowMoments(arguments.get(0), groups)
                : new MomentsAccumulator(arguments.get(0), groups);
    }

    private static Accumulator sum(VectorStatistics statistics, boolean mayLackCells, int cells, int groups) {
        Type type = statistics.type();
        if (statistics.storage() == PhysicalType.DOUBLE) {
            return new SumAccumulators.Doubles(groups);
        }
        return statistics.sumFits(2L * cells)
                ? new SumAccumulators.Longs(type, mayLackCells || statistics.nullable(), groups)
                : new WideSumAccumulator(statistics, groups);
    }

    /** Adds each of the first cells to the state of its group. */
    abstract void add(int[] numbers, int count, Batch[] arguments);

    /** Adds each of these states of the same kind to the state of its group. */
    abstract void combine(int[] numbers, Accumulator others, Rows from);

    /**
     * The result in each group, for an aggregate that has this state.
     *
     * @param counts how many values each group has, where {@link AggregateParts} found that this is needed
     */
    abstract Vector finish(Aggregate aggregate, long @Nullable [] counts);
}
