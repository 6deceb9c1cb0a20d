package dev.orthant.algebra.storage.materialized;

import dev.orthant.algebra.plan.MemorySource;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.PlanFold;
import dev.orthant.algebra.plan.Scan;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.util.function.Function;

/** Makes equal subqueries the very same node, so that comparing two plans never goes deep. */
final class PlanInterner {
    private Map<Plan, Plan> nodes;
    private final PlanFold<Plan> interned = PlanFold.bottomUp(this::intern);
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
        return interned.of(root);
    }

    private Plan intern(Plan node, List<Plan> inputs) {
        Plan own = sources.apply(node).getOrElse(() -> node.withInputs(inputs));
        Plan key = nameless(own);
        nodes = nodes.containsKey(key) ? nodes : nodes.put(key, own);
        return nodes.get(key).get();
    }

    /** A cube is the same under whatever name a query gives it. */
    private static Plan nameless(Plan node) {
        return node instanceof Scan scan && scan.source() instanceof MemorySource memory
                ? Scan.of(new MemorySource("", memory.heading(), memory.table()), scan.columns(), scan.hint())
                : node;
    }
}
