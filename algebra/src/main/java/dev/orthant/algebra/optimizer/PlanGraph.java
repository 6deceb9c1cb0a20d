package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Plan;
import io.vavr.collection.List;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.function.BiFunction;

/** The nodes under some roots, and who reads each. Nothing here recurses or hashes a plan by its content. */
public final class PlanGraph {
    private final List<Plan> roots;
    private final ArrayList<Plan> nodes = new ArrayList<>();
    private final IdentityHashMap<Plan, List<Plan>> readers = new IdentityHashMap<>();
    private final IdentityHashMap<Plan, Integer> results = new IdentityHashMap<>();

    public PlanGraph(List<Plan> roots) {
        this.roots = roots;
        BottomUp<Plan> walk = new BottomUp<>((node, inputs) -> {
            nodes.add(node);
            for (Plan input : inputs) {
                readers.put(input, readers(input).prepend(node));
            }
            return node;
        });
        for (Plan root : roots) {
            results.put(walk.of(root), results.getOrDefault(root, 0) + 1);
        }
    }

    List<Plan> roots() {
        return roots;
    }

    /** Each node once, inputs before the nodes that read them. */
    public List<Plan> nodes() {
        return List.ofAll(nodes);
    }

    List<Plan> readers(Plan node) {
        return readers.getOrDefault(node, List.empty());
    }

    boolean isRoot(Plan node) {
        return results.containsKey(node);
    }

    /** Whether the node's cells go to several places. A node that a rule has made since is not shared. */
    boolean isShared(Plan node) {
        return readers(node).size() + results.getOrDefault(node, 0) > 1;
    }

    /** The roots after a change to each node, which is given as it was, with its changed inputs. */
    List<Plan> rebuild(BiFunction<Plan, List<Plan>, Plan> change) {
        return roots.map(new BottomUp<>(change)::of);
    }

    /** The node over these inputs: itself, if they are its own. */
    static Plan over(Plan node, List<Plan> inputs) {
        return same(node.inputs(), inputs) ? node : node.withInputs(inputs);
    }

    @SuppressWarnings("ReferenceEquality")
    static boolean same(Object first, Object second) {
        return first == second;
    }

    /** Whether the lists, of one length, hold the very same things. */
    static <T> boolean same(List<T> first, List<T> second) {
        for (List<T> ours = first, theirs = second; !ours.isEmpty(); ours = ours.tail(), theirs = theirs.tail()) {
            if (!same(ours.head(), theirs.head())) {
                return false;
            }
        }
        return true;
    }
}
