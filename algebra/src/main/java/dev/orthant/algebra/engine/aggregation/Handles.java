package dev.orthant.algebra.engine.aggregation;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Shape;
import dev.orthant.algebra.column.Storage;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorBuilder;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.plan.expression.JavaAggregate;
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
abstract class Handles {
    final int groups;

    Handles(int groups) {
        this.groups = groups;
    }

    /** New handles for one of the {@link Parts}, whose arguments have these shapes in at most so many cells. */
    static Handles start(Formula.Aggregate part, List<Shape> arguments, int cells, int groups) {
        if (part.function() instanceof JavaAggregate declared) {
            return new BoxedHandles.Declared(declared, groups);
        } else if (part.function() == BuiltInAggregate.COUNT) {
            return new Sums.Counts(groups);
        } else if (part.function() == BuiltInAggregate.VARIANCE) {
            return new Moments(groups);
        }
        Shape shape = arguments.get(0);
        boolean least = part.function() == BuiltInAggregate.MIN;
        if (part.function() != BuiltInAggregate.SUM) {
            return shape.storage() == Storage.OBJECT
                    ? new BoxedHandles.Extreme(least, groups)
                    : new Extremes(shape, least, groups);
        }
        return switch (shape.storage()) {
            case DOUBLE -> new Sums.Doubles(groups);
            case OBJECT -> new BoxedHandles.Sum(groups);
            case LONG ->
                shape.sumFits(cells) ? new Sums.Longs(shape.type(), groups) : new Sums.Wide(shape.type(), groups);
        };
    }

    /** New handles of the same kind. */
    abstract Handles start(int otherGroups);

    /** Adds each of the first cells to the handle of its group. */
    abstract void add(int[] numbers, int count, Batch[] arguments);

    /** Adds each of these handles of the same kind to the handle of its group. */
    abstract void combine(int[] numbers, Handles others, Rows from);

    /**
     * The value of an aggregate that these handles serve.
     *
     * @param counts how many values each group has, where {@link Parts} found that this is needed
     */
    abstract Vector finish(Formula.Aggregate aggregate, long @Nullable [] counts);

    final Vector boxed(Type type, IntFunction<@Nullable Object> value) {
        VectorBuilder values = new VectorBuilder(type);
        for (int group = 0; group < groups; group++) {
            values.add(value.apply(group));
        }
        return values.buildPlain();
    }

    /** A sum or an average, given the exact sum. */
    static @Nullable Object ofSum(Formula.Aggregate aggregate, BigDecimal sum, long count) {
        if (count == 0) {
            return null;
        }
        boolean average = aggregate.function() == BuiltInAggregate.AVG;
        return Numbers.fit(
                average ? sum.divide(BigDecimal.valueOf(count), MathContext.DECIMAL128) : sum, aggregate.type());
    }
}
