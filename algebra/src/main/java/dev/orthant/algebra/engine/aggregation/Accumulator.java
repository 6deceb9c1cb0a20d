package dev.orthant.algebra.engine.aggregation;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.PhysicalType;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorBuilder;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.JavaAggregate;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Numbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Gray's handle of one aggregate, for every group at once. There is one more than there are groups: cells with a null
 * argument go to that spare one, so that no loop has to test for null.
 */
abstract class Accumulator {
    final int groups;

    Accumulator(int groups) {
        this.groups = groups;
    }

    /** New handles for one of the {@link AggregateParts}, whose arguments have these shapes in at most so many cells. */
    static Accumulator start(TypedExpression.Aggregate part, List<VectorStatistics> arguments, int cells, int groups) {
        if (part.function() instanceof JavaAggregate declared) {
            return new BoxedAccumulator.Declared(declared, groups);
        } else if (part.function() == BuiltInAggregate.COUNT) {
            return new SumAccumulators.Counts(groups);
        } else if (part.function() == BuiltInAggregate.VARIANCE) {
            return new MomentsAccumulator(groups);
        }
        VectorStatistics statistics = arguments.get(0);
        boolean least = part.function() == BuiltInAggregate.MIN;
        if (part.function() != BuiltInAggregate.SUM) {
            return statistics.storage() == PhysicalType.OBJECT
                    ? new BoxedAccumulator.Extreme(least, groups)
                    : new MinMaxAccumulator(statistics, least, groups);
        }
        return switch (statistics.storage()) {
            case DOUBLE -> new SumAccumulators.Doubles(groups);
            case OBJECT -> new BoxedAccumulator.Sum(groups);
            case LONG ->
                statistics.sumFits(cells)
                        ? new SumAccumulators.Longs(statistics.type(), groups)
                        : new SumAccumulators.Wide(statistics.type(), groups);
        };
    }

    /** New handles of the same kind. */
    abstract Accumulator start(int otherGroups);

    /** Adds each of the first cells to the handle of its group. */
    abstract void add(int[] numbers, int count, Batch[] arguments);

    /** Adds each of these handles of the same kind to the handle of its group. */
    abstract void combine(int[] numbers, Accumulator others, Rows from);

    /**
     * The value of an aggregate that these handles serve.
     *
     * @param counts how many values each group has, where {@link AggregateParts} found that this is needed
     */
    abstract Vector finish(TypedExpression.Aggregate aggregate, long @Nullable [] counts);

    final Vector boxed(Type type, IntFunction<@Nullable Object> value) {
        VectorBuilder values = new VectorBuilder(type);
        for (int group = 0; group < groups; group++) {
            values.add(value.apply(group));
        }
        return values.buildPlain();
    }

    /** A sum or an average, given the exact sum. */
    static @Nullable Object ofSum(TypedExpression.Aggregate aggregate, BigDecimal sum, long count) {
        if (count == 0) {
            return null;
        }
        boolean average = aggregate.function() == BuiltInAggregate.AVG;
        return Numbers.fit(
                average ? sum.divide(BigDecimal.valueOf(count), MathContext.DECIMAL128) : sum, aggregate.type());
    }
}
