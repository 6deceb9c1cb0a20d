package dev.orthant.conformance.reference;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.model.Type;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;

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
                                    ? new OrderedCells(scope, call).meaning()
                                    : aggregate((UnresolvedExpression.Aggregation) expression));
        }
        return known.get(expression);
    }

    /** The cells of each granularity that agree on these, in coordinate order. */
    static List<List<List<Object>>> partitions(ReferenceScope scope, List<Meaning> per) {
        return scope.cells()
                .sorted(scope.cube().declaredOrder())
                .groupBy(cell -> scope.cube().granularity(cell).appendAll(per.map(each -> each.in(cell))))
                .values()
                .toList();
    }

    /** Nulls come last either way. */
    static Comparator<List<Object>> order(Meaning value, boolean descending) {
        Comparator<Object> ascending = value.comparator();
        return Comparator.comparing(value::in, Comparator.nullsLast(descending ? ascending.reversed() : ascending));
    }

    private Meaning aggregate(UnresolvedExpression.Aggregation expression) {
        List<Meaning> per = expression.per().getOrElse(List.empty()).map(scope::bind);
        Meaning ofNone = Folds.aggregate(scope.over(List.empty()), expression);
        return each(
                        ofNone.type(),
                        partitions(scope, per),
                        group -> List.fill(
                                group.size(),
                                Folds.aggregate(scope.over(group), expression).in(List.empty())))
                .ordered(ofNone.order());
    }

    static Meaning each(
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
                        : values.getOrElse(position.apply(cell, true), null),
                value.order());
    }
}
