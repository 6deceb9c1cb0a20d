package dev.orthant.algebra.plan;

import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.plan.PlanFold.Visit;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Set;
import java.util.function.Function;

/** The usual walks and rewrites of a whole plan. See {@link PlanFold} for what they all guarantee. */
public final class Plans {
    private Plans() {}

    /** A plan that gives cells that have been computed already. */
    public static Plan scan(String name, Heading heading, Table cells) {
        return Scan.of(new MemorySource(name, heading, cells));
    }

    public static List<Plan> nodes(Plan root) {
        return nodes(List.of(root));
    }

    /** Each node once, inputs before the nodes that read them. */
    public static List<Plan> nodes(List<Plan> roots) {
        ArrayList<Plan> nodes = new ArrayList<>();
        roots.forEach(PlanFold.<Boolean>bottomUp((node, inputs) -> nodes.add(node))::of);
        return List.ofAll(nodes);
    }

    /** The nodes of one kind, in the same order. */
    public static <T extends Plan> List<T> nodes(Plan root, Class<T> kind) {
        return nodes(root).filter(kind::isInstance).map(kind::cast);
    }

    public static List<Scan> scans(Plan root) {
        return nodes(root, Scan.class);
    }

    /**
     * Walks down from the roots, and visits a node only after all its readers.
     *
     * @param visit gives the nodes below this one that the walk goes on to
     * @return the nodes that were visited, inputs first
     */
    public static List<Plan> topDown(List<Plan> roots, Function<Plan, List<Plan>> visit) {
        Set<Plan> reached = Identity.newSet();
        roots.forEach(reached::add);
        List<Plan> visited = List.empty();
        for (Plan node : nodes(roots).reverse()) {
            if (reached.contains(node)) {
                visit.apply(node).forEach(reached::add);
                visited = visited.prepend(node);
            }
        }
        return visited;
    }

    /** Replaces the topmost nodes that have a replacement, and rebuilds the nodes above them. */
    public static Plan replace(Plan root, Function<Plan, Option<Plan>> replacement) {
        return replace(root, replacement, PlanFold.bottomUp(Plan::withInputs));
    }

    /** The same, with a fold that remembers what each node became. Plans that share a node then still do afterwards. */
    public static Plan replace(Plan root, Function<Plan, Option<Plan>> replacement, PlanFold<Plan> rebuilt) {
        topDown(List.of(root), node -> {
            if (!rebuilt.has(node)) {
                replacement.apply(node).forEach(other -> rebuilt.put(node, other));
            }
            return rebuilt.has(node) ? List.empty() : node.inputs();
        });
        return rebuilt.of(root);
    }

    /**
     * Changes the origin of the nodes that one step has made. Each step has an origin of its own, so identity tells its
     * nodes from those of an equal step before it.
     */
    public static Plan stamp(Plan root, Origin before, Origin after) {
        PlanFold<Plan> stamped = new PlanFold<>(node -> Identity.same(node.origin(), before)
                ? new Visit<>(node.inputs(), inputs -> node.withInputs(inputs).withOrigin(after))
                : Visit.stop(node));
        return stamped.of(root);
    }
}
