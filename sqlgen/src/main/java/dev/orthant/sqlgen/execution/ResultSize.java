package dev.orthant.sqlgen.execution;

import dev.orthant.algebra.plan.Check;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.plan.Scan;
import dev.orthant.algebra.plan.Top;
import io.vavr.collection.List;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.function.Predicate;

/** Guesses from the shape of a plan whether it gives far fewer rows than its tables hold. */
final class ResultSize {
    private ResultSize() {}

    static boolean isSmall(Plan plan) {
        Set<Plan> small = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Plan node : Plans.nodes(plan)) {
            if (isSmall(node, small::contains)) {
                small.add(node);
            }
        }
        return small.contains(plan);
    }

    private static boolean isSmall(Plan node, Predicate<Plan> small) {
        if (node instanceof Check check) {
            return small.test(check.input());
        }
        return node instanceof Merge
                || node instanceof Top
                || (node instanceof Join join && bounds(join).exists(small))
                || (!(node instanceof Scan) && node.inputs().forAll(small));
    }

    /** The sides that have at least as many cells as the join, since none of their cells has two partners. */
    private static List<Plan> bounds(Join join) {
        List<Plan> sides = List.empty();
        if (join.kind() != Join.Kind.FULL && join.unjoined().isEmpty()) {
            sides = sides.append(join.left());
        }
        List<String> matched = join.on().map(Match::column);
        if (join.kind() == Join.Kind.INNER
                && join.left().heading().dimensions().forAll(dimension -> matched.contains(dimension.name()))) {
            sides = sides.append(join.right());
        }
        return sides;
    }
}
