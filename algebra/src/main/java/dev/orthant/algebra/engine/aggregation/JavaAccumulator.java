package dev.orthant.algebra.engine.aggregation;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorBuilder;
import dev.orthant.algebra.plan.expression.JavaAggregate;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import org.jspecify.annotations.Nullable;

/** The states of a user-defined aggregate. A group without values has none. */
final class JavaAccumulator extends Accumulator {
    private final JavaAggregate function;
    private final @Nullable Object[] states;

    JavaAccumulator(JavaAggregate function, int groups) {
        super(groups, others -> new JavaAccumulator(function, others));
        this.function = function;
        states = new Object[groups];
    }

    private Object state(int group) {
        Object state = states[group];
        return state == null ? function.start() : state;
    }

    @Override
    void add(int[] numbers, int count, Batch[] arguments) {
        Object[] values = new Object[arguments.length];
        for (int i = 0; i < count; i++) {
            if (numbers[i] < groups) {
                for (int index = 0; index < values.length; index++) {
                    values[index] = requireNonNull(arguments[index].get(i));
                }
                states[numbers[i]] = function.add(state(numbers[i]), values);
            }
        }
    }

    @Override
    void combine(int[] numbers, Accumulator others, Rows from) {
        for (int i = 0; i < from.count(); i++) {
            Object other = ((JavaAccumulator) others).states[from.get(i)];
            if (other != null) {
                states[numbers[i]] = function.combine(state(numbers[i]), other);
            }
        }
    }

    @Override
    Vector finish(Aggregate aggregate, long @Nullable [] counts) {
        VectorBuilder values = new VectorBuilder(aggregate.type());
        for (Object state : states) {
            values.add(state == null ? null : function.finish(state));
        }
        return values.buildPlain();
    }
}
