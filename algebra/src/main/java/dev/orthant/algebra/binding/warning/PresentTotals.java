package dev.orthant.algebra.binding.warning;

import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Totals;
import dev.orthant.algebra.plan.expression.Expressions;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Set;
import io.vavr.control.Option;

/** Finds the granularities that a cube's cells may have, from the merge that made its totals. */
final class PresentTotals {
    private PresentTotals() {}

    /** Each as the dimensions that are ALL in it. There are none if the totals do not all come from one merge. */
    static List<Set<String>> of(Plan cube) {
        Heading heading = cube.heading();
        List<String> totalled = heading.dimensionNames().reject(heading::isNeverAll);
        Map<String, String> names = totalled.toMap(name -> Tuple.of(name, name));
        Plan node = cube;
        while (!(node instanceof Merge)) {
            Plan above = node;
            Map<String, Option<String>> copied = names.mapValues(name -> above.copiedColumn(0, name));
            if (node.inputs().isEmpty() || copied.values().exists(Option::isEmpty)) {
                return List.empty();
            }
            names = copied.mapValues(Option::get);
            node = node.inputs().head();
        }
        Merge merge = (Merge) node;
        Map<String, String> keys = names;
        boolean inherits = merge.keys()
                .exists(key -> Expressions.isAll(key.expression())
                        || Expressions.column(key.expression())
                                .exists(name -> !merge.input().heading().isNeverAll(name)));
        List<String> always = heading.dimensions()
                .filter(dimension -> dimension.totals() == Totals.ALWAYS)
                .map(Attribute::name);
        List<String> filtered = merge.heading().dimensionNames().removeAll(keys.values());
        return inherits
                ? List.empty()
                : merge.granularities()
                        .filter(kept -> kept.containsAll(filtered))
                        .map(kept -> keys.toList()
                                .reject(key -> kept.contains(key._2()))
                                .map(Tuple2::_1)
                                .toSet())
                        .filter(all -> all.containsAll(always));
    }
}
