package dev.orthant.conformance.reference;

import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.value.Values;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import java.util.function.UnaryOperator;

/** The steps that drop cells. */
final class Filters {
    private Filters() {}

    static List<List<Object>> keep(ReferenceScope input, Step.Filtering step) {
        if (step instanceof Step.Where where) {
            return input.cells().filter(OtherCells.allowedIn(input).bind(where.condition())::holds);
        } else if (step instanceof Step.Top top) {
            return top(input, top);
        } else if (step instanceof Step.Restrict restrict) {
            Attribute dimension = input.cube().heading().dimension(input.dimensionOf(restrict.condition()));
            return restrict(input, UnresolvedExpression.Name.of(dimension.name()), domain -> {
                Relation values =
                        Relation.of(new Heading(List.of(dimension), List.empty()), domain.map(value -> List.of(value)));
                Meaning condition =
                        Folds.inside(ReferenceScope.of(values, input.trace())).bind(restrict.condition());
                return domain.filter(value -> condition.holds(List.of(value)));
            });
        } else if (step instanceof Step.RestrictToExtreme extreme) {
            int count = (int) Math.min(extreme.count(), Integer.MAX_VALUE);
            return restrict(input, extreme.dimension(), domain -> {
                List<Object> values =
                        valued(domain).sorted(input.bind(extreme.dimension()).comparator());
                return extreme.greatest() ? values.takeRight(count) : values.take(count);
            });
        }
        Step.RestrictDomain chosen = (Step.RestrictDomain) step;
        return restrict(input, chosen.dimension(), domain -> chosen.choice().apply(valued(domain)));
    }

    static List<Object> valued(List<Object> values) {
        return values.filter(value -> value != null && value != All.ALL);
    }

    /** The paper's restriction: a predicate takes the whole domain, and gives the values to keep. */
    private static List<List<Object>> restrict(
            ReferenceScope input, UnresolvedExpression.Name dimension, UnaryOperator<List<Object>> predicate) {
        int index = input.cube().index(dimension);
        Set<Object> kept = predicate
                .apply(input.cells().map(cell -> cell.get(index)).distinct().sorted(Values::compare))
                .toSet();
        return input.cells().filter(cell -> kept.contains(cell.get(index)));
    }

    private static List<List<Object>> top(ReferenceScope input, Step.Top top) {
        Meaning score = input.bind(top.score()).stored(input.cells());
        return OtherCells.partitions(input, top.per().map(input::bind)).flatMap(cells -> {
            List<List<Object>> best = cells.sorted(OtherCells.order(score, top.descending()))
                    .take((int) Math.min(top.count(), cells.size()));
            Set<Object> scores = best.map(score::in).toSet();
            return top.withTies() ? cells.filter(cell -> scores.contains(score.in(cell))) : best;
        });
    }
}
