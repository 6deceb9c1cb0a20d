package dev.orthant.algebra.plan;

import io.vavr.collection.List;
import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;

/** Ways to walk a whole plan. */
public final class Plans {
    private Plans() {}

    /** Each node once, inputs before the nodes that read them. */
    public static List<Plan> nodes(Plan root) {
        ArrayList<Plan> nodes = new ArrayList<>();
        collect(root, new IdentityHashMap<>(), nodes);
        return List.ofAll(nodes);
    }

    private static void collect(Plan node, IdentityHashMap<Plan, Plan> seen, Collection<Plan> nodes) {
        if (seen.put(node, node) == null) {
            for (Plan input : node.inputs()) {
                collect(input, seen, nodes);
            }
            nodes.add(node);
        }
    }

    /** The plan with this origin on the nodes that have the other, from the root down to the first that do not. */
    public static Plan stamp(Plan root, Origin before, Origin after) {
        return stamp(root, before, after, new IdentityHashMap<>());
    }

    // Each step makes an origin of its own, so identity tells its nodes from those of an equal step before it.
    @SuppressWarnings("ReferenceEquality")
    private static Plan stamp(Plan node, Origin before, Origin after, IdentityHashMap<Plan, Plan> done) {
        Plan stamped = node.origin() == before ? done.get(node) : node;
        if (stamped == null) {
            stamped = node.withInputs(node.inputs().map(input -> stamp(input, before, after, done)))
                    .withOrigin(after);
            done.put(node, stamped);
        }
        return stamped;
    }
}
