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
        // A node's hash is made once, and equal inputs are the same by now, so no comparison goes deep.
        HashMap<Plan, Plan> known = new HashMap<>();
        return graph.rebuild((node, inputs) -> known.computeIfAbsent(node.withInputs(inputs), first -> first));
    }
}
