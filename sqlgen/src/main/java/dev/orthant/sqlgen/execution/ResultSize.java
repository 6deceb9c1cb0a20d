package dev.orthant.sqlgen.execution;

import dev.orthant.algebra.plan.Check;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.PlanFold;
import dev.orthant.algebra.plan.Top;
import io.vavr.collection.List;

/** Guesses from the shape of a plan whether it gives far fewer rows than its tables hold. */
final class ResultSize {
    private ResultSize() {}

    static boolean isSmall(Plan plan) {
        return PlanFold.<Boolean>bottomUp(ResultSize::isSmall).of(plan);
    }

    /** A wrong guess only changes how the rows are fetched. Any other node is taken to be as large as its inputs. */
    private static boolean isSmall(Plan node, List<Boolean> inputs) {
        if (node instanceof Check) {
            return inputs.head();
        }
        return node instanceof Merge
                || node instanceof Top
                || (node instanceof Join join
                        && ((inputs.head() && join.isLookup()) || (inputs.last() && looksUpLeft(join))))
                || (!inputs.isEmpty() && !inputs.contains(false));
    }

    /** Whether each cell of the result is a right cell, and no right cell is in it twice. */
    private static boolean looksUpLeft(Join join) {
        List<String> dimensions = join.left().heading().dimensionNames();
        return join.kind() == Join.Kind.INNER && join.on().map(Match::column).containsAll(dimensions);
    }
}
