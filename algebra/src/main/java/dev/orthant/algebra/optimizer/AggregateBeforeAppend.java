package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Append;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * A merge of appended cubes is a merge of their merges, so only the few cells of those are copied. The parts may then have
 * positions in common, which the second merge does not mind: it takes its cells as a bag.
 *
 * <p>Not where the append numbers raw facts afresh and something reads the numbers, and with the same exceptions as
 * {@link AggregateBeforeJoin}.
 */
final class AggregateBeforeAppend implements Rewrite.Rule {
    @Override
    public Option<Plan> apply(Plan node, RuleContext context) {
        if (!(node instanceof Merge merge)
                || !(merge.input() instanceof Append append)
                || append.renumbers()
                || !context.owns(append)
                || append.parts().forAll(Merge.class::isInstance)) {
            return Option.none();
        }
        return PartialMerge.of(merge, List.empty(), false, context.errors(), false)
                .filter(split ->
                        split.paysFor(context.cells(append) / append.parts().size(), context))
                .map(PartialMerge::plan);
    }
}
