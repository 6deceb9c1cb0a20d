package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.MemorySource;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Scan;
import io.vavr.collection.List;

/**
 * A source may skip the cells that all its readers filter out, so it is told their conditions. The filters stay, since
 * a source need not obey.
 *
 * <p>Not a term that may fail, and nothing if some reader takes every cell, as the check of {@code dimensions} does.
 */
final class MoveFilterIntoSource implements Rewrite.Pass {
    @Override
    public List<Plan> apply(PlanGraph graph, RuleContext context) {
        return graph.rebuild((node, inputs) -> {
            // Cells in memory are there already, so skipping some saves nothing.
            if (!(node instanceof Scan scan) || scan.source() instanceof MemorySource) {
                return node.withInputs(inputs);
            }
            return MoveFiltersIntoShared.either(MoveFiltersIntoShared.wanted(node, context))
                    .filter(hint -> !hint.equals(scan.hint()))
                    .<Plan>map(
                            hint -> Scan.of(scan.source(), scan.columns(), hint).withOrigin(scan.origin()))
                    .getOrElse(node);
        });
    }
}
