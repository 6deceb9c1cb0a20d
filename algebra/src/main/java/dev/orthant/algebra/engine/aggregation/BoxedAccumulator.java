package dev.orthant.algebra.engine.aggregation;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.plan.expression.JavaAggregate;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import dev.orthant.algebra.value.Values;
import java.math.BigDecimal;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Object states, for user-defined aggregates and wide decimals. A group without values has no state. */
abstract class BoxedAccumulator extends Accumulator {
    final @Nullable Object[] states;

    BoxedAccumulator(int groups, IntFunction<Accumulator> factory) {
        super(groups, factory);
        states = new Object[groups];
    }

    abstract Object add(@Nullable Object state, Object[] arguments);

    Object combine(@Nullable Object state, Object other) {
        return add(state, new Object[] {other});
    }

    @Nullable
    Object finish(Aggregate aggregate, Object state, long count) {
        return state;
    }

    @Override
    final void add(int[] numbers, int count, Batch[] arguments) {
        Object[] values = new Object[arguments.length];
        for (int i = 0; i < count; i++) {
            if (numbers[i] < groups) {
                for (int index = 0; index < values.length; index++) {
                    values[index] = requireNonNull(arguments[index].get(i));
                }
                states[numbers[i]] = add(states[numbers[i]], values);
            }
        }
    }

    @Override
    final void combine(int[] numbers, Accumulator others, Rows from) {
        for (int i = 0; i < from.count(); i++) {
            Object other = ((BoxedAccumulator) others).states[from.get(i)];
            if (other != null) {
                states[numbers[i]] = combine(states[numbers[i]], other);
            }
        }
    }

    @Override
    final Vector finish(Aggregate aggregate, long @Nullable [] counts) {
        return boxed(aggregate.type(), group -> {
            Object state = states[group];
            return state == null ? null : finish(aggregate, state, counts == null ? 1 : counts[group]);
        });
    }

    static final class Extreme extends BoxedAccumulator {
        private final boolean least;

        Extreme(boolean least, int groups) {
            super(groups, others -> new Extreme(least, others));
            this.least = least;
        }

        @Override
        Object add(@Nullable Object state, Object[] arguments) {
            return state == null || (Values.compare(arguments[0], state) < 0) == least ? arguments[0] : state;
        }
    }

    static final class Sum extends BoxedAccumulator {
        Sum(int groups) {
            super(groups, Sum::new);
        }

        @Override
        Object add(@Nullable Object state, Object[] arguments) {
            return state == null ? arguments[0] : ((BigDecimal) state).add((BigDecimal) arguments[0]);
        }

        @Override
        @Nullable
        Object finish(Aggregate aggregate, Object state, long count) {
            return SumAccumulators.result((BigDecimal) state, count, isMean(aggregate), aggregate.type());
        }
    }

    static final class Declared extends BoxedAccumulator {
        private final JavaAggregate function;

        Declared(JavaAggregate function, int groups) {
            super(groups, others -> new Declared(function, others));
            this.function = function;
        }

        @Override
        Object add(@Nullable Object state, Object[] arguments) {
            return function.add(state == null ? function.start() : state, arguments);
        }

        @Override
        Object combine(@Nullable Object state, Object other) {
            return function.combine(state == null ? function.start() : state, other);
        }

        @Override
        @Nullable
        Object finish(Aggregate aggregate, Object state, long count) {
            return function.finish(state);
        }
    }
}
