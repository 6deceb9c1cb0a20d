package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.InputColumns;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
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
    private final List<Plan> nodes;

    /**
     * Goes down from the roots, and asks each node what it reads once all its readers have been asked.
     *
     * @param always the columns that are needed of a node whatever its readers need
     * @param reads what a node reads to give the wanted columns, which is usually {@link Plan#requiredColumns}
     */
    public RequiredColumns(
            List<Plan> roots,
            Function<Plan, Iterable<String>> always,
            BiFunction<Plan, Predicate<String>, List<InputColumns>> reads) {
        nodes = Plans.topDown(roots, node -> {
            always.apply(node).forEach(of(node)::add);
            List<InputColumns> inputs = reads.apply(node, of(node)::contains);
            inputs.forEach(columns -> columns.read().forEach(of(columns.input())::add));
            return inputs.map(InputColumns::input);
        });
    }

    public Set<String> of(Plan node) {
        return required.computeIfAbsent(node, unused -> new HashSet<>());
    }

    /** The nodes that are read, inputs first. */
    public List<Plan> nodes() {
        return nodes;
    }
}
