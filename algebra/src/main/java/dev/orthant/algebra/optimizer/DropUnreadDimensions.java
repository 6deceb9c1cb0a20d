package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Plan;
import io.vavr.collection.List;

/**
 * A merge takes its cells as a bag, so a dimension that nothing reads on the way there, such as the {@code row} of raw
 * facts, is not read from its source, pulled or numbered.
 *
 * <p>Not under top or a window, whose ties go by coordinates, nor on the right of a join, nor a key of a merge.
 */
final class DropUnreadDimensions implements Rewrite.Pass {
    @Override
    public List<Plan> apply(PlanGraph graph, RuleContext context) {
        return ColumnPruning.of(graph, false);
    }
}
