package dev.orthant.algebra.plan.expression;

import dev.orthant.algebra.model.Type;
import io.vavr.collection.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An expression whose names are resolved and whose types are checked. Every conversion in it is an explicit cast. */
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
    record Reference(String name, Type type) implements TypedExpression {}

    /** An input dimension with its ALL. It stands only as a whole key of a merge, or under {@code is all}. */
    record Coordinate(String name, Type type) implements TypedExpression {}

    /** Inside an aggregate: the coordinate of the result's cell. ALL reads as null, except under {@code is all}. */
    record ResultDimension(String name, Type type) implements TypedExpression {}

    /** A value of exactly this type, or null. It is ALL only as a whole key of a merge. */
    record Literal(@Nullable Object value, Type type) implements TypedExpression {}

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
    }
}
