package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.InputColumns;
import dev.orthant.algebra.plan.Plan;
import io.vavr.collection.List;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;

/** For each node, the columns that its readers need of it. */
public final class RequiredColumns {
    private final IdentityHashMap<Plan, Set<String>> required = new IdentityHashMap<>();

    /**
     * Goes down from the roots, and asks each node what it reads once all its readers have been asked.
     *
     * @param always the columns that are needed of a node whatever its readers need
     * @param reads what a node reads to give the wanted columns, which is usually {@link Plan#requiredColumns}
     */
    public RequiredColumns(
            PlanGraph graph,
            Function<Plan, Iterable<String>> always,
            BiFunction<Plan, Predicate<String>, List<InputColumns>> reads) {
        graph.roots().forEach(this::of);
        for (Plan node : graph.nodes().reverse()) {
            if (isRead(node)) {
                always.apply(node).forEach(of(node)::add);
                for (InputColumns columns : reads.apply(node, of(node)::contains)) {
                    columns.read().forEach(of(columns.input())::add);
                }
            }
        }
    }

    public Set<String> of(Plan node) {
        return required.computeIfAbsent(node, unused -> new HashSet<>());
    }

    /** Whether the node is a root, or some reader needs its cells. */
    public boolean isRead(Plan node) {
        return required.containsKey(node);
    }
}
