package dev.orthant.algebra.engine.aggregation;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.plan.expression.JavaAggregate;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Values;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Handles that are objects: the host's, and the fallback for texts and wide decimals. A group without values has none. */
abstract class BoxedAccumulator extends Accumulator {
    final @Nullable Object[] handles;

    BoxedAccumulator(int groups) {
        super(groups);
        handles = new Object[groups];
    }

    abstract Object add(@Nullable Object handle, Object[] arguments);

    Object combine(@Nullable Object handle, Object other) {
        return add(handle, new Object[] {other});
    }

    @Nullable
    Object finish(TypedExpression.Aggregate aggregate, Object handle, long count) {
        return handle;
    }

    @Override
    final void add(int[] numbers, int count, Batch[] arguments) {
        Object[] values = new Object[arguments.length];
        for (int i = 0; i < count; i++) {
            if (numbers[i] < groups) {
                for (int index = 0; index < values.length; index++) {
                    values[index] = requireNonNull(arguments[index].get(i));
                }
                handles[numbers[i]] = add(handles[numbers[i]], values);
            }
        }
    }

    @Override
    final void combine(int[] numbers, Accumulator others, Rows from) {
        for (int i = 0; i < from.count(); i++) {
            Object other = ((BoxedAccumulator) others).handles[from.get(i)];
            if (other != null) {
                handles[numbers[i]] = combine(handles[numbers[i]], other);
            }
        }
    }

    @Override
    final Vector finish(TypedExpression.Aggregate aggregate, long @Nullable [] counts) {
        return boxed(aggregate.type(), group -> {
            Object handle = handles[group];
            return handle == null ? null : finish(aggregate, handle, counts == null ? 1 : counts[group]);
        });
    }

    static final class Extreme extends BoxedAccumulator {
        private final boolean least;

        Extreme(boolean least, int groups) {
            super(groups);
            this.least = least;
        }

        @Override
        Accumulator start(int otherGroups) {
            return new Extreme(least, otherGroups);
        }

        @Override
        Object add(@Nullable Object handle, Object[] arguments) {
            return handle == null || (Values.compare(arguments[0], handle) < 0) == least ? arguments[0] : handle;
        }
    }

    static final class Sum extends BoxedAccumulator {
        Sum(int groups) {
            super(groups);
        }

        @Override
        Accumulator start(int otherGroups) {
            return new Sum(otherGroups);
        }

        @Override
        Object add(@Nullable Object handle, Object[] arguments) {
            return handle == null ? arguments[0] : ((BigDecimal) handle).add((BigDecimal) arguments[0]);
        }

        @Override
        @Nullable
        Object finish(TypedExpression.Aggregate aggregate, Object handle, long count) {
            return ofSum(aggregate, (BigDecimal) handle, count);
        }
    }

    static final class Declared extends BoxedAccumulator {
        private final JavaAggregate function;

        Declared(JavaAggregate function, int groups) {
            super(groups);
            this.function = function;
        }

        @Override
        Accumulator start(int otherGroups) {
            return new Declared(function, otherGroups);
        }

        @Override
        Object add(@Nullable Object handle, Object[] arguments) {
            return function.add(handle == null ? function.start() : handle, arguments);
        }

        @Override
        Object combine(@Nullable Object handle, Object other) {
            return function.combine(handle == null ? function.start() : handle, other);
        }

        @Override
        @Nullable
        Object finish(TypedExpression.Aggregate aggregate, Object handle, long count) {
            return function.finish(handle);
        }
    }
}
