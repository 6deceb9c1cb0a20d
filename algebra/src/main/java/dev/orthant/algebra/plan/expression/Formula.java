package dev.orthant.algebra.plan.expression;

import dev.orthant.algebra.model.Type;
import io.vavr.collection.List;
import org.jspecify.annotations.Nullable;

/** An expression whose names are resolved and whose types are checked. Every conversion in it is an explicit cast. */
public sealed interface Formula {
    Type type();

    default List<Formula> children() {
        return List.empty();
    }

    /** The same operation on other children of the same types. */
    default Formula withChildren(List<Formula> children) {
        return this;
    }

    /** The value of an input column. ALL reads as null. */
    record Reference(String name, Type type) implements Formula {}

    /** An input dimension with its ALL. It stands only as a whole key of a merge, or under {@code is all}. */
    record Coordinate(String name, Type type) implements Formula {}

    /** Inside an aggregate: the coordinate of the result's cell. ALL reads as null, except under {@code is all}. */
    record ResultDimension(String name, Type type) implements Formula {}

    /** A value of exactly this type, or null. It is ALL only as a whole key of a merge. */
    record Literal(@Nullable Object value, Type type) implements Formula {}

    /** A built-in function or operator. {@link Signatures} makes these. */
    record Call(Scalar function, List<Formula> arguments, Type type) implements Formula {
        @Override
        public List<Formula> children() {
            return arguments;
        }

        @Override
        public Formula withChildren(List<Formula> children) {
            return new Call(function, children, type);
        }
    }

    /** A function of the host program. */
    record JavaCall(JavaFunction function, List<Formula> arguments) implements Formula {
        @Override
        public Type type() {
            return function.result();
        }

        @Override
        public List<Formula> children() {
            return arguments;
        }

        @Override
        public Formula withChildren(List<Formula> children) {
            return new JavaCall(function, children);
        }
    }

    /**
     * An aggregate over the cells of a group that pass the filter and have no null argument. The arguments and the
     * filter may hold further aggregates of the same group. No argument is evaluated for a cell that fails the filter.
     */
    record Aggregate(Aggregator function, List<Formula> arguments, Formula filter, Type type) implements Formula {
        @Override
        public List<Formula> children() {
            return arguments.append(filter);
        }

        @Override
        public Formula withChildren(List<Formula> children) {
            return new Aggregate(function, children.init(), children.last(), type);
        }
    }
}
