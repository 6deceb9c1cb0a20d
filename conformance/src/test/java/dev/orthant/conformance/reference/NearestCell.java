package dev.orthant.conformance.reference;

import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.ColumnOrder;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.value.Types;
import io.vavr.collection.List;
import java.util.Comparator;

/** The inequality of an associate: of the right cells that satisfy it, the one that no other lies beyond. */
final class NearestCell {
    private final Scalar comparison;
    private final Meaning ours;
    private final Meaning theirs;
    private final Comparator<Object> order;

    NearestCell(ReferenceScope left, Step.Pair pair, ReferenceScope right) {
        comparison = pair.comparison();
        Meaning value = left.bind(pair.left());
        Meaning bound = right.bind(pair.right());
        Type type = Types.common(value.type(), bound.type()).orElseThrow();
        ours = new Meaning(type, cell -> left.trace().widen(value.in(cell), type)).stored(left.cells());
        theirs = new Meaning(type, cell -> right.trace().widen(bound.in(cell), type)).stored(right.cells());
        order = Orders.of(List.of(value, bound).flatMap(Meaning::order).find(ColumnOrder.Listed::compares), type);
    }

    /** The nearest of the candidates, if any satisfies the inequality. */
    List<List<Object>> among(List<Object> cell, List<List<Object>> candidates) {
        Object value = ours.in(cell);
        List<List<Object>> satisfying = candidates.filter(other ->
                value != null && theirs.in(other) != null && comparison.holds(order.compare(value, theirs.in(other))));
        Comparator<List<Object>> ascending = Comparator.comparing(theirs::in, order);
        return (comparison.holds(1) ? satisfying.maxBy(ascending) : satisfying.minBy(ascending)).toList();
    }
}
