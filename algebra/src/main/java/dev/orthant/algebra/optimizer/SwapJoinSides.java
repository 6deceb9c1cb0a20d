package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.Pull;
import dev.orthant.algebra.plan.Rename;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;

/**
 * An inner join commutes. Engines index the right side and stream the left, so the smaller cube goes on the right, and
 * the columns are put back in order afterwards.
 *
 * <p>Not an outer join. Not where matched columns differ in type, since the result has the left one's.
 */
final class SwapJoinSides implements Rewrite.Rule {
    private static final double GAIN = 4;

    /** Indexing fewer cells than this takes no time, and the written order is easier to read. */
    private static final double FEW = 1000;

    @Override
    public Option<Plan> apply(Plan node, RuleContext context) {
        if (!(node instanceof Join join) || join.kind() != Join.Kind.INNER) {
            return Option.none();
        }
        List<Match> on = join.on();
        if (context.cells(join.right()) <= Math.max(FEW, GAIN * context.cells(join.left()))
                || !on.forAll(match -> join.agrees(match))
                || on.distinctBy(Match::column).size() < on.size()
                || on.distinctBy(Match::dimension).size() < on.size()) {
            return Option.none();
        }
        // Only a dimension of the right side can be matched, and the side that stays gives the result its names.
        Plan small = join.left();
        for (Match match : on.filter(each -> !join.left().heading().isDimension(each.column()))) {
            small = Pull.of(small, match.column(), match.column()).withOrigin(join.origin());
        }
        Map<String, String> names = on.filter(match -> !match.column().equals(match.dimension()))
                .toLinkedMap(Match::dimension, Match::column);
        Plan large =
                names.isEmpty() ? join.right() : Rename.of(join.right(), names).withOrigin(join.origin());
        Plan swapped = join.with(large, small, on.map(match -> Match.on(match.column())));
        return Option.of(Project.arranged(swapped, join.heading(), join.origin()));
    }
}
