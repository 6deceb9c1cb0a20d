package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Selection;
import io.vavr.control.Option;

/**
 * A filter on keys keeps or drops whole groups, so {@code merge d to f(d) | where p(d)} is
 * {@code where p(f(d)) | merge d to f(d)}.
 *
 * <p>Not for a key that only some granularities have, since a total needs the cells that the filter drops. Not under a
 * grand total, which has its cell over nothing too.
 */
final class MoveFilterThroughMerge implements FilterRule {
    @Override
    public Option<Plan> rewrite(Selection filter, RuleContext context) {
        return filter.input() instanceof Merge merge && !merge.hasGrandTotal()
                ? FilterRule.moveBelow(
                        filter, ColumnDefinitions.ofKeys(merge, merge.granularities()), true, context.errors())
                : Option.none();
    }
}
