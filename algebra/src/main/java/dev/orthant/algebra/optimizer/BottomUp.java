package dev.orthant.algebra.optimizer;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.plan.Plan;
import io.vavr.collection.List;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.function.BiFunction;

/** A value for each node, made once from those of its inputs, on a stack of its own. */
final class BottomUp<T> {
    private final IdentityHashMap<Plan, T> known = new IdentityHashMap<>();
    private final BiFunction<Plan, List<T>, T> make;

    BottomUp(BiFunction<Plan, List<T>, T> make) {
        this.make = make;
    }

    /** Gives a node its value, so that nothing under it is looked at. */
    void put(Plan node, T value) {
        known.put(node, value);
    }

    T of(Plan root) {
        Deque<Plan> waiting = new ArrayDeque<>();
        waiting.push(root);
        while (!waiting.isEmpty()) {
            Plan node = waiting.pop();
            if (known.containsKey(node)) {
                continue;
            }
            List<T> values = List.empty();
            boolean ready = true;
            for (Plan input : node.inputs().reverse()) {
                T value = known.get(input);
                if (value != null) {
                    values = values.prepend(value);
                    continue;
                }
                if (ready) {
                    waiting.push(node);
                }
                ready = false;
                waiting.push(input);
            }
            if (ready) {
                known.put(node, make.apply(node, values));
            }
        }
        return requireNonNull(known.get(root));
    }
}
