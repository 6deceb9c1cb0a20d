package dev.orthant.algebra.storage.materialized;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.plan.expression.JavaAggregate;
import dev.orthant.algebra.plan.expression.RemovableAggregate;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import dev.orthant.algebra.value.Numbers;
import dev.orthant.algebra.value.Values;
import java.math.BigDecimal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Updates one aggregate state of a cell on inserts and deletes. A cell is an array, with a slot for each kept aggregate. */
interface StateUpdate {
    /** The aggregate whose filter and arguments give what this takes from a fact. */
    Aggregate reads();

    /** Replaces whatever is mutable by a copy, since earlier versions go on reading it. */
    default void open(@Nullable Object[] cell) {}

    /** No argument is null. */
    void add(@Nullable Object[] cell, Object[] arguments);

    /** False if only the other facts of the group can tell what is left. */
    boolean remove(@Nullable Object[] cell, Object[] arguments);

    /** Converts the slots back to their columns' types. It is called once all counts are up to date. */
    default void close(@Nullable Object[] cell) {}

    static long count(@Nullable Object[] cell, int slot) {
        return cell[slot] instanceof Long count ? count : 0;
    }

    record Count(Aggregate reads, int slot) implements StateUpdate {
        @Override
        public void add(@Nullable Object[] cell, Object[] arguments) {
            cell[slot] = count(cell, slot) + 1;
        }

        @Override
        public boolean remove(@Nullable Object[] cell, Object[] arguments) {
            cell[slot] = count(cell, slot) - 1;
            return true;
        }

        @Override
        public void close(@Nullable Object[] cell) {
            cell[slot] = count(cell, slot);
        }
    }

    /** Of integers or decimals. It may pass the end of its type on the way: only the result must fit. */
    record Sum(Aggregate reads, int slot, int values) implements StateUpdate {
        @Override
        public void add(@Nullable Object[] cell, Object[] arguments) {
            cell[slot] = sum(cell).add(Numbers.exact(arguments[0]));
        }

        @Override
        public boolean remove(@Nullable Object[] cell, Object[] arguments) {
            cell[slot] = sum(cell).subtract(Numbers.exact(arguments[0]));
            return true;
        }

        @Override
        public void close(@Nullable Object[] cell) {
            cell[slot] = count(cell, values) == 0 ? null : Numbers.fit(sum(cell), reads.type());
        }

        private BigDecimal sum(@Nullable Object[] cell) {
            Object sum = cell[slot];
            return sum == null ? BigDecimal.ZERO : Numbers.exact(sum);
        }
    }

    /** A least or greatest value, and how many facts have it. Only deleting the last of those loses it. */
    record Extreme(Aggregate reads, boolean least, int slot, int ties) implements StateUpdate {
        @Override
        public void add(@Nullable Object[] cell, Object[] arguments) {
            int order = Values.compare(arguments[0], cell[slot]);
            if (order == 0) {
                cell[ties] = count(cell, ties) + 1;
            } else if (cell[slot] == null || (order < 0) == least) {
                cell[slot] = arguments[0];
                cell[ties] = 1L;
            }
        }

        @Override
        public boolean remove(@Nullable Object[] cell, Object[] arguments) {
            if (Values.compare(arguments[0], cell[slot]) == 0) {
                cell[ties] = count(cell, ties) - 1;
            }
            return count(cell, ties) > 0;
        }

        @Override
        public void close(@Nullable Object[] cell) {
            cell[ties] = count(cell, ties);
        }
    }

    /** The state of an aggregate in Java. A cell without values has none. */
    record OfObject(Aggregate reads, JavaAggregate function, int slot, int values) implements StateUpdate {
        @Override
        public void open(@Nullable Object[] cell) {
            Object state = cell[slot];
            cell[slot] = state == null ? function.start() : function.combine(function.start(), state);
        }

        @Override
        public void add(@Nullable Object[] cell, Object[] arguments) {
            cell[slot] = function.add(requireNonNull(cell[slot]), arguments);
        }

        @Override
        public boolean remove(@Nullable Object[] cell, Object[] arguments) {
            Optional<Object> rest = function instanceof RemovableAggregate removable
                    ? removable.remove(requireNonNull(cell[slot]), arguments)
                    : Optional.empty();
            rest.ifPresent(state -> cell[slot] = state);
            return rest.isPresent();
        }

        @Override
        public void close(@Nullable Object[] cell) {
            if (count(cell, values) == 0) {
                cell[slot] = null;
            }
        }
    }
}
