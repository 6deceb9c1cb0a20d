package dev.orthant.algebra.plan;

import io.vavr.collection.List;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Computes a value for each node of a plan from the values of the nodes below it. Where the values are plans, this is a
 * rewrite. Every walk over a plan is built on it, and {@link Plans} has the usual ones.
 *
 * <p>A node is visited once, however many nodes or plans read it, so a rewrite keeps shared nodes shared. Nodes are told
 * apart by identity. Nothing here recurses, so a plan may be of any depth.
 */
public final class PlanFold<T> {
    private final IdentityHashMap<Plan, T> known = new IdentityHashMap<>();
    private final Function<Plan, Visit<T>> enter;

    /** What to do at one node: visit these nodes from left to right, then make its value from theirs. */
    public record Visit<T>(List<Plan> below, Function<List<T>, T> finish) {
        /** Gives the node this value, and goes no further down. */
        public static <T> Visit<T> stop(T value) {
            return new Visit<>(List.empty(), none -> value);
        }
    }

    /** A visit that is under way, with the values so far in reverse order. */
    private final class Frame {
        final Plan node;
        final Visit<T> visit;
        List<Plan> waiting;
        List<T> values = List.empty();

        Frame(Plan node) {
            this.node = node;
            visit = enter.apply(node);
            waiting = visit.below;
        }
    }

    /** @param enter is called for a node before any of the nodes that it names */
    public PlanFold(Function<Plan, Visit<T>> enter) {
        this.enter = enter;
    }

    /** Makes each node's value from the values of all its inputs. */
    public static <T> PlanFold<T> bottomUp(BiFunction<Plan, List<T>, T> combine) {
        return new PlanFold<>(node -> new Visit<>(node.inputs(), values -> combine.apply(node, values)));
    }

    /** Gives a node its value beforehand, so that the fold does not enter it. */
    public void put(Plan node, T value) {
        known.put(node, value);
    }

    boolean has(Plan node) {
        return known.containsKey(node);
    }

    public T of(Plan root) {
        T value = known.get(root);
        if (value != null) {
            return value;
        }
        Deque<Frame> path = new ArrayDeque<>();
        for (Frame frame = new Frame(root); ; ) {
            if (frame.waiting.isEmpty()) {
                value = frame.visit.finish.apply(frame.values.reverse());
                known.put(frame.node, value);
                if (path.isEmpty()) {
                    return value;
                }
                frame = path.pop();
            } else {
                value = known.get(frame.waiting.head());
            }
            if (value == null) {
                path.push(frame);
                frame = new Frame(frame.waiting.head());
            } else {
                frame.values = frame.values.prepend(value);
                frame.waiting = frame.waiting.tail();
            }
        }
    }
}
