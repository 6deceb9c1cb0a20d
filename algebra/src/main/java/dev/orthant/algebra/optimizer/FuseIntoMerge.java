package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Project;
import dev.orthant.algebra.plan.Unary;
import dev.orthant.algebra.plan.expression.Binding;
import dev.orthant.algebra.plan.expression.Formula;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * A merge's keys and aggregates are formulas over any columns, so they can read straight through the pushes, pulls,
 * renames and derives before it: {@code push d as m | pull m as e | merge e to f(e)} is one merge on {@code f(d)}.
 *
 * <p>Not through a destroy that checks its dimension, and with the same exceptions as {@link FuseDerives}.
 */
final class FuseIntoMerge implements Rewrite.Rule {
    @Override
    public Option<Plan> apply(Plan node, Context context) {
        if (!(node instanceof Merge merge)
                || !(merge.input() instanceof Project || Definitions.reshapes(merge.input()))
                || !context.owns(merge.input())) {
            return Option.none();
        }
        Unary lower = (Unary) merge.input();
        Definitions definitions = Definitions.of(lower);
        List<Binding> work = merge.keys().appendAll(merge.members());
        List<Formula> formulas = work.map(Binding::formula);
        int keys = merge.keys().size();
        return definitions
                .inline(formulas, lower.input().heading())
                .map(fused -> Merges.named(work, fused))
                .flatMap(fused -> context.faults()
                        .blame(merge, work, lower, definitions.readBy(formulas))
                        .map(origin -> Merges.with(merge, lower.input(), fused.take(keys), fused.drop(keys), origin)));
    }
}
