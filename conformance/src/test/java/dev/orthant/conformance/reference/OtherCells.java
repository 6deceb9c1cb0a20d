package dev.orthant.conformance.reference;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.WindowFunction;
import dev.orthant.algebra.value.Values;
import io.vavr.collection.Array;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The expressions that look at other cells: {@code at}, aggregates with {@code per}, and the functions with an order. */
final class OtherCells {
    private final ReferenceScope scope;
    private final IdentityHashMap<UnresolvedExpression, Meaning> known = new IdentityHashMap<>();

    private OtherCells(ReferenceScope cells) {
        scope = cells.with(this::bind);
    }

    static ReferenceScope allowedIn(ReferenceScope cells) {
        return new OtherCells(cells).scope;
    }

    private Meaning bind(UnresolvedExpression expression) {
        if (!known.containsKey(expression)) {
            known.put(
                    expression,
                    expression instanceof UnresolvedExpression.At at
                            ? at(at)
                            : expression instanceof UnresolvedExpression.WindowCall call
                                    ? window(call)
                                    : aggregate((UnresolvedExpression.Aggregation) expression));
        }
        return known.get(expression);
    }

    /** The cells of each granularity that agree on these, in coordinate order. */
    static List<List<List<Object>>> partitions(ReferenceScope scope, List<Meaning> per) {
        return scope.cells()
                .groupBy(cell -> scope.cube().granularity(cell).appendAll(per.map(each -> each.in(cell))))
                .values()
                .toList();
    }

    /** Nulls come last either way. */
    static Comparator<List<Object>> order(Meaning value, boolean descending) {
        Comparator<Object> ascending = Values::compare;
        return Comparator.comparing(value::in, Comparator.nullsLast(descending ? ascending.reversed() : ascending));
    }

    private Meaning aggregate(UnresolvedExpression.Aggregation expression) {
        List<Meaning> per = expression.per().getOrElse(List.empty()).map(scope::bind);
        return each(
                Folds.aggregate(scope.over(List.empty()), expression).type(),
                partitions(scope, per),
                group -> List.fill(
                        group.size(),
                        Folds.aggregate(scope.over(group), expression).in(List.empty())));
    }

    private static Meaning each(
            Type type, List<List<List<Object>>> partitions, Function<List<List<Object>>, List<Object>> results) {
        return Meaning.of(
                type,
                partitions.flatMap(cells -> cells.zip(results.apply(cells))).toMap(pair -> pair));
    }

    private Meaning at(UnresolvedExpression.At at) {
        Relation cube = scope.cube();
        Meaning value = scope.bind(at.value()).stored(scope.cells());
        Map<Integer, Meaning> moved = at.coordinates().toMap(given -> cube.index(given.name()), given -> {
            Meaning coordinate = scope.bind(given.expression());
            return given.expression().isAll() ? coordinate : coordinate.stored(scope.cells());
        });
        BiFunction<List<Object>, Boolean, List<Object>> position = (cell, wanted) -> cube.position(cell)
                .zipWithIndex((own, index) -> moved.get(index)
                        .map(to -> Meaning.comparable(
                                wanted ? to.coordinate().apply(cell) : own,
                                to.type(),
                                cube.heading().dimensions().get(index).type()))
                        .getOrElse(own));
        Map<List<Object>, Object> values = scope.cells().toMap(cell -> position.apply(cell, false), value::in);
        return new Meaning(
                value.type(),
                cell -> moved.values().exists(to -> to.coordinate().apply(cell) == null)
                        ? null
                        : values.getOrElse(position.apply(cell, true), null));
    }

    private Meaning window(UnresolvedExpression.WindowCall call) {
        Meaning value = scope.bind(call.arguments().head()).stored(scope.cells());
        long count = call.arguments().size() > 1
                ? (Long) scope.bind(call.arguments().last()).in(List.empty())
                : 0;
        List<Integer> along = call.along()
                .map(item -> scope.cube()
                        .index((UnresolvedExpression.Name) item.expression().bare()));
        List<Meaning> per = call.per().map(scope::bind);
        if (!along.isEmpty()) {
            per = per.appendAll(scope.cube()
                    .heading()
                    .dimensionNames()
                    .zipWithIndex()
                    .filter(dimension -> !along.contains(dimension._2()))
                    .map(dimension -> scope.bind(UnresolvedExpression.Name.of(dimension._1()))));
        }
        Comparator<List<Object>> order = along.isEmpty()
                ? order(value, call.descending())
                : Comparator.comparing(cell -> along.map(cell::get), Relation.COORDINATE_ORDER);
        Type type = switch (call.function()) {
            case RANK, NTILE -> Type.INTEGER;
            case CUMULATIVE, RUNNING_SUM -> Folds.sumType(value.type());
            case RUNNING_AVG -> Type.DOUBLE;
            case PREVIOUS -> value.type();
        };
        return each(
                type,
                partitions(scope, per).map(cells -> cells.sorted(order)),
                cells -> ordered(call.function(), cells.map(value::in), count, type));
    }

    /** The results for the values of one partition, in their order. */
    private List<Object> ordered(WindowFunction function, List<Object> values, long count, Type type) {
        return switch (function) {
            case RANK -> {
                Map<Object, Integer> first = values.zipWithIndex().reverse().toMap(pair -> pair);
                yield values.map(value ->
                        value == null ? null : Long.valueOf(first.get(value).get() + 1L));
            }
            case NTILE -> {
                int ranked = values.count(Objects::nonNull);
                yield List.rangeClosed(1, Math.min(count, ranked))
                        .<Object>flatMap(
                                run -> List.fill((int) (ranked / count) + (run <= ranked % count ? 1 : 0), run))
                        .padTo(values.size(), null);
            }
            case PREVIOUS -> values.prepend(null).init();
            case CUMULATIVE ->
                values.scanLeft(
                                List.empty(),
                                (sum, value) -> value == null ? sum : List.<Object>of(Folds.sum(sum.prepend(value))))
                        .tail()
                        .map(sum -> total(sum, false, type));
            case RUNNING_SUM, RUNNING_AVG -> {
                Array<Object> all = values.toArray();
                yield List.rangeClosed(1, all.size())
                        .map(end -> end < count
                                ? null
                                : total(
                                        all.slice(end - (int) count, end)
                                                .toList()
                                                .filter(Objects::nonNull),
                                        function == WindowFunction.RUNNING_AVG,
                                        type));
            }
        };
    }

    private @Nullable Object total(List<Object> values, boolean mean, Type type) {
        return values.isEmpty()
                ? null
                : scope.trace()
                        .attempt(
                                type,
                                () -> Folds.fit(
                                        mean ? Folds.mean(Folds.sum(values), values.size()) : Folds.sum(values),
                                        values,
                                        type,
                                        scope.trace()));
    }
}
