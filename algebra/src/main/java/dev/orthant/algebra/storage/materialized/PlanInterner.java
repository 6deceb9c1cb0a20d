package dev.orthant.algebra.storage.materialized;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.plan.MemorySource;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.plan.Scan;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.util.IdentityHashMap;
import java.util.function.Function;

/** Makes equal subqueries the very same node, so that comparing two plans never goes deep. */
final class PlanInterner {
    private Map<Plan, Plan> nodes;
    private final IdentityHashMap<Plan, Plan> done = new IdentityHashMap<>();
    private final Function<Plan, Option<Plan>> sources;

    /**
     * @param known the {@link #nodes} of earlier plans
     * @param sources replaces the scans that stand for another
     */
    PlanInterner(Map<Plan, Plan> known, Function<Plan, Option<Plan>> sources) {
        this.nodes = known;
        this.sources = sources;
    }

    Map<Plan, Plan> nodes() {
        return nodes;
    }

    Plan of(Plan root) {
        for (Plan node : Plans.nodes(root)) {
            if (!done.containsKey(node)) {
                Plan own = sources.apply(node)
                        .getOrElse(() -> Graphs.over(node, node.inputs().map(done::get)));
                Plan key = nameless(own);
                nodes = nodes.containsKey(key) ? nodes : nodes.put(key, own);
                done.put(node, nodes.get(key).get());
            }
        }
        return requireNonNull(done.get(root));
    }

    /** A cube is the same under whatever name a query gives it. */
    private static Plan nameless(Plan node) {
        return node instanceof Scan scan && scan.source() instanceof MemorySource memory
                ? Scan.of(new MemorySource("", memory.heading(), memory.table()), scan.columns(), scan.hint())
                : node;
    }
}
