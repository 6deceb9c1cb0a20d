package dev.orthant.algebra.plan.expression;

import dev.orthant.algebra.model.Type;
import io.vavr.collection.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An expression whose names are resolved and whose types are checked. Every conversion in it is an explicit cast.
 *
 * <p>The common kinds spell out {@code equals} and {@code hashCode}. A record's own go through method handles, which
 * take milliseconds to link and are slow until they are compiled, and planning seldom runs for that long.
 */
public sealed interface TypedExpression {
    Type type();

    default List<TypedExpression> children() {
        return List.empty();
    }

    /** The same operation on other children of the same types. */
    default TypedExpression withChildren(List<TypedExpression> children) {
        return this;
    }

    default TypedExpression mapChildren(UnaryOperator<TypedExpression> change) {
        return withChildren(children().map(change));
    }

    /** The value of an input column. ALL reads as null. */
    record Reference(String name, Type type) implements TypedExpression {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Reference that && name.equals(that.name) && type.equals(that.type);
        }

        @Override
        public int hashCode() {
            return 31 * name.hashCode() + type.hashCode();
        }
    }

    /** An input dimension with its ALL. It stands only as a whole key of a merge, or under {@code is all}. */
    record Coordinate(String name, Type type) implements TypedExpression {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Coordinate that && name.equals(that.name) && type.equals(that.type);
        }

        @Override
        public int hashCode() {
            return 31 * name.hashCode() + type.hashCode();
        }
    }

    /** Inside an aggregate: the coordinate of the result's cell. ALL reads as null, except under {@code is all}. */
    record ResultDimension(String name, Type type) implements TypedExpression {}

    /** A value of exactly this type, or null. It is ALL only as a whole key of a merge. */
    record Literal(@Nullable Object value, Type type) implements TypedExpression {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Literal that && Objects.equals(value, that.value) && type.equals(that.type);
        }

        @Override
        public int hashCode() {
            return 31 * Objects.hashCode(value) + type.hashCode();
        }
    }

    /** A built-in function or operator. {@link Signatures} makes these. */
    record Call(Scalar function, List<TypedExpression> arguments, Type type) implements TypedExpression {
        @Override
        public List<TypedExpression> children() {
            return arguments;
        }

        @Override
        public TypedExpression withChildren(List<TypedExpression> children) {
            return new Call(function, children, type);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Call that
                    && function == that.function
                    && arguments.equals(that.arguments)
                    && type.equals(that.type);
        }

        @Override
        public int hashCode() {
            return 31 * function.hashCode() + arguments.hashCode();
        }
    }

    /** A function of the host program. */
    record JavaCall(JavaFunction function, List<TypedExpression> arguments) implements TypedExpression {
        @Override
        public Type type() {
            return function.result();
        }

        @Override
        public List<TypedExpression> children() {
            return arguments;
        }

        @Override
        public TypedExpression withChildren(List<TypedExpression> children) {
            return new JavaCall(function, children);
        }
    }

    /**
     * An aggregate over the cells of a group that pass the filter and have no null argument. The arguments and the
     * filter may hold further aggregates of the same group. No argument is evaluated for a cell that fails the filter.
     */
    record Aggregate(Aggregator function, List<TypedExpression> arguments, TypedExpression filter, Type type)
            implements TypedExpression {
        @Override
        public List<TypedExpression> children() {
            return arguments.append(filter);
        }

        @Override
        public TypedExpression withChildren(List<TypedExpression> children) {
            return new Aggregate(function, children.init(), children.last(), type);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Aggregate that
                    && function.equals(that.function)
                    && arguments.equals(that.arguments)
                    && filter.equals(that.filter)
                    && type.equals(that.type);
        }

        @Override
        public int hashCode() {
            return 31 * (31 * function.hashCode() + arguments.hashCode()) + filter.hashCode();
        }
    }
}
