package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Identity;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.PlanFold;
import dev.orthant.algebra.plan.Plans;
import io.vavr.collection.List;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.function.BiFunction;

/** The nodes under some roots, and which nodes read each of them. */
public final class PlanGraph {
    private final List<Plan> roots;
    private final List<Plan> nodes;
    private final IdentityHashMap<Plan, List<Plan>> readers = new IdentityHashMap<>();
    private final Set<Plan> results = Identity.newSet();
    private final Set<Plan> shared = Identity.newSet();

    public PlanGraph(List<Plan> roots) {
        this.roots = roots;
        nodes = Plans.nodes(roots);
        for (Plan node : nodes) {
            for (List<Plan> inputs = node.inputs(); !inputs.isEmpty(); inputs = inputs.tail()) {
                Plan input = inputs.head();
                if (readers.put(input, readers(input).prepend(node)) != null) {
                    shared.add(input);
                }
            }
        }
        for (Plan root : roots) {
            if (!results.add(root) || readers.containsKey(root)) {
                shared.add(root);
            }
        }
    }

    List<Plan> roots() {
        return roots;
    }

    /** Each node once, inputs before the nodes that read them. */
    public List<Plan> nodes() {
        return nodes;
    }

    List<Plan> readers(Plan node) {
        return readers.getOrDefault(node, List.empty());
    }

    boolean isRoot(Plan node) {
        return results.contains(node);
    }

    /** Whether the node's cells go to several places. A node that a rule has made since is not shared. */
    boolean isShared(Plan node) {
        return shared.contains(node);
    }

    /** The roots after a change to each node. The change is given the node as it was, and its inputs as they have become. */
    List<Plan> rebuild(BiFunction<Plan, List<Plan>, Plan> change) {
        return roots.map(PlanFold.bottomUp(change)::of);
    }
}
