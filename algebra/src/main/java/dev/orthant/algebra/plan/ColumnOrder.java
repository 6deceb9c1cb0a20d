package dev.orthant.algebra.plan;

import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Evaluation;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Casts;
import dev.orthant.algebra.value.Types;
import dev.orthant.algebra.value.Values;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A declared order of a column's values. Values that it does not place follow in their usual order, then null, then ALL.
 * Binding turns it into plain sort keys, so the optimizer and the engines need not know of it. A file's
 * {@link WrittenNumbers} travel with a column in the same way, but order it only where a step asks for that.
 */
public sealed interface ColumnOrder permits ColumnOrder.Listed, ColumnOrder.Computed, WrittenNumbers {
    /**
     * Distinct values of one type, none of them null, in their order.
     *
     * @param compares whether comparisons follow it. They do not if it is a {@link Computed} order that has been run.
     */
    record Listed(List<Object> values, Type type, boolean compares) implements ColumnOrder {
        /** The same order for a column of another type, without the values that this type lacks. */
        public Listed as(Type other) {
            return other.equals(type)
                    ? this
                    : new Listed(values.flatMap(value -> exactly(value, other)).distinct(), other, compares);
        }

        private static Option<Object> exactly(Object value, Type type) {
            try {
                Object cast = type.equals(Type.NULL) ? null : Casts.cast(value, type);
                TypedExpression same =
                        Expressions.call(Scalar.EQUAL, Expressions.literal(cast), Expressions.literal(value));
                return Option.when(Objects.equals(Evaluation.constant(same), true), cast);
            } catch (DataException overflow) {
                return Option.none();
            }
        }

        /** Gives each value of its type a place. The unlisted values, null and ALL share the last. */
        public ToIntFunction<@Nullable Object> places() {
            Map<Object, Integer> places = new HashMap<>();
            values.forEach(value -> places.put(value, places.size()));
            return value -> places.getOrDefault(value, Integer.MAX_VALUE);
        }

        /** The whole order, of the values of its type, null and ALL. */
        public Comparator<@Nullable Object> comparator() {
            return Comparator.comparingInt(places()).thenComparing(Values::compare);
        }
    }

    /** An order that depends on the data.
     *
     * @param places a cube with the values as its one dimension, and their places from 1 as its one member */
    record Computed(Plan places) implements ColumnOrder {}

    /** Whether it also orders coordinates, when cells are listed and when ties are broken. */
    default boolean isDeclared() {
        return !(this instanceof WrittenNumbers);
    }

    /** The order of a column that gets the values of several: the first declared one, or a reading that serves them all. */
    static Option<ColumnOrder> ofAll(List<Option<ColumnOrder>> orders) {
        return orders.flatMap(order -> order)
                .find(ColumnOrder::isDeclared)
                .orElse(() -> orders.map(WrittenNumbers::in)
                        .reduceOption((all, next) -> all.flatMap(known -> next.flatMap(known::and)))
                        .flatMap(all -> all));
    }

    static ColumnOrder listed(Iterable<?> values, Type type) {
        return new Listed(List.ofAll(values), type, true);
    }

    /** The order of an expression that hands on the values of a column or brings its own, given the orders of the columns. */
    static Option<ColumnOrder> of(TypedExpression expression, Function<TypedExpression, Option<ColumnOrder>> columns) {
        if (expression instanceof TypedExpression.Call call) {
            List<Object> own = call.function().definition().listedValues();
            if (!own.isEmpty()) {
                return Option.of(new Listed(own, call.type(), true));
            } else if (call.function() == Scalar.CASE) {
                return ofAll(call.arguments().grouped(2).map(List::last), columns);
            } else if (call.function() == Scalar.COALESCE
                    || call.function() == Scalar.LEAST
                    || call.function() == Scalar.GREATEST) {
                return ofAll(call.arguments(), columns);
            }
            boolean widens = call.function() == Scalar.CAST
                    && Types.common(call.arguments().head().type(), call.type()).equals(Optional.of(call.type()));
            return widens || call.function() == Scalar.NULLIF
                    ? of(call.arguments().head(), columns)
                    : Option.none();
        } else if (expression instanceof TypedExpression.Aggregate aggregate) {
            return aggregate.function() instanceof BuiltInAggregate function
                            && (function == BuiltInAggregate.MIN
                                    || function == BuiltInAggregate.MAX
                                    || function == BuiltInAggregate.MODE)
                    ? of(aggregate.arguments().head(), columns)
                    : Option.none();
        }
        return columns.apply(expression);
    }

    private static Option<ColumnOrder> ofAll(
            Iterable<TypedExpression> values, Function<TypedExpression, Option<ColumnOrder>> columns) {
        // Null and "0" are read rightly among any written numbers.
        return ofAll(List.ofAll(values)
                .reject(value -> value instanceof TypedExpression.Literal literal
                        && (literal.value() == null || literal.value().equals("0")))
                .map(value -> of(value, columns)));
    }
}
