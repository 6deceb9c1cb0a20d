package dev.orthant.conformance.reference;

import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression.Name;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.ColumnOrder.Listed;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.value.Types;
import dev.orthant.algebra.value.Values;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.util.Comparator;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Declared orders, as plain lists. Which column has which order is taken from the schema. */
final class Orders {
    private Orders() {}

    /** Listed values, then the others, null and ALL in their usual order. */
    static Comparator<Object> of(Option<Listed> order, Type type) {
        if (order.isEmpty()) {
            return Values::compare;
        }
        Listed listed = order.get();
        Map<Object, Integer> places = listed.values()
                .zipWithIndex()
                .reverse()
                .toMap(value -> Meaning.comparable(value._1(), listed.type(), type), Tuple2::_2);
        return Comparator.comparingInt((Object value) ->
                        places.getOrElse(Meaning.comparable(value, type, listed.type()), Integer.MAX_VALUE))
                .thenComparing(Values::compare);
    }

    static Option<Listed> of(Attribute column) {
        return column.order().map(Listed.class::cast);
    }

    /** The values of a column, sorted by their keys. */
    static Listed computed(ReferenceScope input, Step.OrderBy step) {
        Meaning column = input.bind(step.column());
        ReferenceScope windows = OtherCells.allowedIn(input);
        Meaning key = windows.with(written -> windows.bind(
                        written instanceof UnresolvedExpression.Aggregation call
                                        && call.per().isEmpty()
                                ? new UnresolvedExpression.Aggregation(
                                        call.function(),
                                        call.arguments(),
                                        call.filter(),
                                        Option.of(List.of(step.column())))
                                : written))
                .bind(step.key().expression())
                .stored(input.cells());
        boolean aggregates = step.key().expression().parts().exists(UnresolvedExpression.Aggregation.class::isInstance);
        ToIntFunction<List<Object>> coarseness = cell -> !aggregates
                ? 0
                : key.in(cell) == null
                        ? Integer.MAX_VALUE
                        : input.cube().granularity(cell).count(Boolean.TRUE::equals);
        List<List<Object>> cells = input.cells()
                .filter(cell -> column.in(cell) != null)
                .groupBy(column::in)
                .values()
                .toList()
                .flatMap(same -> {
                    int finest = same.map(coarseness::applyAsInt).min().get();
                    return same.filter(cell -> coarseness.applyAsInt(cell) == finest);
                })
                .distinctBy(cell -> List.of(column.in(cell), key.in(cell)));
        if (cells.distinctBy(column::in).size() < cells.size()) {
            throw new DataException("A value has two places.");
        }
        return new Listed(
                cells.sorted(OtherCells.order(key, step.key().descending()).thenComparing(column::in, Values::compare))
                        .map(column::in),
                column.type(),
                false);
    }

    /** The left cube, in which a column without an order has that of the right dimension that it equals. */
    static Relation adopted(Relation left, ReferenceScope right, Step.Binary step) {
        List<String> named = step.on().map(pair -> right.dimensionOf(pair.right()));
        List<Step.Pair> pairs = step.on()
                .distinctBy(pair -> right.dimensionOf(pair.right()))
                .appendAll(right.cube()
                        .heading()
                        .dimensionNames()
                        .removeAll(named)
                        .map(Name::of)
                        .map(name -> new Step.Pair(name, name, Option.none())));
        return new Relation(
                left.heading()
                        .map(column -> column.withOrder(column.order()
                                .orElse(right.cube()
                                        .heading()
                                        .dimensions()
                                        .filter(dimension -> pairs.exists(pair -> pair.comparison() == Scalar.EQUAL
                                                && pair.left().bare() instanceof Name ours
                                                && ours.findIn(left.heading().names())
                                                        .contains(column.name())
                                                && pair.right().bare() instanceof Name theirs
                                                && right.find(theirs.text()).contains(dimension.name())))
                                        .flatMap(Attribute::order)
                                        .headOption()))),
                left.elements());
    }

    /** A comparison of which some operand has a listed order. None for any other call. */
    static Option<Function<List<Object>, @Nullable Object>> comparison(
            Scalar function, List<Meaning> operands, Trace trace) {
        Option<Listed> order = operands.flatMap(Meaning::order).find(Listed::compares);
        if (order.isEmpty()
                || !List.of(
                                Scalar.LESS,
                                Scalar.LESS_OR_EQUAL,
                                Scalar.GREATER,
                                Scalar.GREATER_OR_EQUAL,
                                Scalar.BETWEEN,
                                Scalar.LEAST,
                                Scalar.GREATEST)
                        .contains(function)) {
            return Option.none();
        }
        Type type = operands.map(Meaning::type)
                .reduce((first, second) -> Types.common(first, second).orElseThrow());
        Comparator<Object> comparator = of(order, type);
        return Option.of(cell -> {
            List<Object> values = operands.map(operand -> trace.widen(operand.in(cell), type));
            if (function == Scalar.BETWEEN) {
                List<Object> halves = List.of(
                        holds(Scalar.GREATER_OR_EQUAL, values.take(2), comparator),
                        holds(Scalar.LESS_OR_EQUAL, values.removeAt(1), comparator));
                return halves.contains(false) ? Boolean.FALSE : halves.contains(null) ? null : Boolean.TRUE;
            } else if (function.isComparison()) {
                return holds(function, values, comparator);
            }
            return values.contains(null)
                    ? null
                    : (function == Scalar.LEAST ? values.minBy(comparator) : values.maxBy(comparator)).get();
        });
    }

    private static @Nullable Object holds(Scalar function, List<Object> pair, Comparator<Object> comparator) {
        return pair.contains(null)
                ? null
                : Boolean.valueOf(function.holds(comparator.compare(pair.head(), pair.last())));
    }
}
