package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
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
    private static final double CELLS_PER_GROUP = 16;

    @Override
    public Option<Plan> apply(Plan node, RuleContext context) {
        if (!(node instanceof Merge merge)
                || !(merge.input() instanceof Join join)
                || !context.owns(join)
                || join.kind() == Join.Kind.FULL
                || join.left() instanceof Merge) {
            return Option.none();
        }
        // A join that drops most cells saves the merge more than the merge would save the join.
        if (join.kind() == Join.Kind.INNER && 2 * context.cells(join) < context.cells(join.left())) {
            return Option.none();
        }
        return PartialMerge.of(merge, join, context.errors(), hopeful)
                .filter(split -> CELLS_PER_GROUP * context.estimates().of(join).groups(split.keys())
                        <= Math.min(context.cells(join), context.cells(join.left())))
                .map(PartialMerge::plan);
    }
}
