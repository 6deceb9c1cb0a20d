package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Plan;
import io.vavr.collection.List;

/**
 * A member that nothing reads is not computed, and not read from its source. A window that gives it is removed.
 *
 * <p>Not one that a check names, or that a Java combining function is shown.
 */
final class DropUnreadMembers implements Rewrite.Pass {
    @Override
    public List<Plan> apply(PlanGraph graph, RuleContext context) {
        return ColumnPruning.of(graph, true);
    }
}
