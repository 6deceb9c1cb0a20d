package dev.orthant.conformance.reference;

import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.ColumnOrder;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.value.Types;
import dev.orthant.algebra.value.Values;
import io.vavr.collection.List;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** The inequality of an associate: of the right cells that satisfy it, the one that no other lies beyond. */
final class NearestCell {
    private final Scalar comparison;
    private final Meaning ours;
    private final Meaning theirs;
    private final List<Object> listed;

    NearestCell(ReferenceScope left, Step.Pair pair, ReferenceScope right) {
        comparison = pair.comparison();
        Meaning value = left.bind(pair.left());
        Meaning bound = right.bind(pair.right());
        Type type = Types.common(value.type(), bound.type()).orElseThrow();
        ours = new Meaning(type, cell -> left.trace().widen(value.in(cell), type)).stored(left.cells());
        theirs = new Meaning(type, cell -> right.trace().widen(bound.in(cell), type)).stored(right.cells());
        listed = listed(left, pair.left()).orElse(listed(right, pair.right()));
    }

    private static List<Object> listed(ReferenceScope side, UnresolvedExpression expression) {
        return expression.bare() instanceof UnresolvedExpression.Name name
                        && side.cube()
                                        .heading()
                                        .columns()
                                        .get(side.cube().index(name))
                                        .order()
                                        .getOrNull()
                                instanceof ColumnOrder.Listed order
                        && order.compares()
                ? order.values()
                : List.empty();
    }

    /** The nearest of the candidates, if any satisfies the inequality. */
    List<List<Object>> among(List<Object> cell, List<List<Object>> candidates) {
        Object value = ours.in(cell);
        List<List<Object>> satisfying = candidates.filter(other ->
                value != null && theirs.in(other) != null && comparison.holds(compare(value, theirs.in(other))));
        Comparator<List<Object>> ascending = (first, second) -> compare(theirs.in(first), theirs.in(second));
        return (comparison.holds(1) ? satisfying.maxBy(ascending) : satisfying.minBy(ascending)).toList();
    }

    private int compare(@Nullable Object first, @Nullable Object second) {
        int places = Integer.compare(
                listed.indexOfOption(first).getOrElse(listed.size()),
                listed.indexOfOption(second).getOrElse(listed.size()));
        return places != 0 ? places : Values.compare(first, second);
    }
}
