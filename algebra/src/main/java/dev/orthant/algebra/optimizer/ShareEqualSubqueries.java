package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Plan;
import io.vavr.collection.List;
import java.util.HashMap;

/**
 * Equal operations on the same inputs give the same cube, so they become one node, which an engine computes once.
 *
 * <p>Not two cubes in memory that merely have equal cells, nor two Java functions that merely do the same.
 */
final class ShareEqualSubqueries implements Rewrite.Pass {
    @Override
    public List<Plan> apply(PlanGraph graph, RuleContext context) {
        // Hashes are cached and equal inputs are already one node, so a comparison never goes deep.
        HashMap<Plan, Plan> known = new HashMap<>();
        return graph.rebuild((node, inputs) -> known.computeIfAbsent(node.withInputs(inputs), first -> first));
    }
}
