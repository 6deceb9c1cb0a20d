package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.ThetaJoin;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * Left cells with the same join keys and group keys get the same partners and land in the same group. So they are
 * merged first, the few results are joined or looked up in the hierarchy, and a second merge finishes the aggregates.
 *
 * <p>Not for a holistic aggregate, or a sum of the right side. Not if a part might fail where the whole does not: on
 * cells that an inner join removes, or by a partial sum that overflows. Not where it would merge too few cells to pay.
 *
 * @param hopeful whether a partial sum may overflow, since the engine would then run the plan without this rule
 */
record AggregateBeforeJoin(boolean hopeful) implements Rewrite.Rule {

    @Override
    public Option<Plan> apply(Plan node, RuleContext context) {
        if (!(node instanceof Merge merge) || !context.owns(merge.input())) {
            return Option.none();
        } else if (merge.input() instanceof ThetaJoin join) {
            return split(merge, join.matched(), join.isLookup(), context);
        } else if (!(merge.input() instanceof Join join) || join.kind() == Join.Kind.FULL) {
            return Option.none();
        } else if (join.kind() == Join.Kind.INNER && 2 * context.cells(join) < context.cells(join.left())) {
            // A join that drops most cells saves the merge more than the merge would save the join.
            return Option.none();
        } else {
            return split(merge, join.on().map(Match::column), join.isLookup(), context);
        }
    }

    private Option<Plan> split(Merge merge, List<String> matched, boolean isLookup, RuleContext context) {
        Plan join = merge.input();
        Plan left = join.inputs().head();
        if (left instanceof Merge) {
            return Option.none();
        }
        return PartialMerge.of(merge, matched, isLookup, context.errors(), hopeful)
                .filter(split -> split.paysFor(Math.min(context.cells(join), context.cells(left)), context))
                .map(PartialMerge::plan);
    }
}
