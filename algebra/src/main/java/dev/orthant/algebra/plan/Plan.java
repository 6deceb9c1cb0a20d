package dev.orthant.algebra.plan;

import io.vavr.collection.List;
import org.immutables.value.Value;

/**
 * A node of a query: a source, one of the six operators, or a shortcut that has a definition in them. Nodes share
 * their inputs, so whatever walks a plan must remember the nodes that it has seen.
 */
public abstract sealed class Plan permits Scan, Unary, Join, Append, Check, Combine {
    public abstract Heading heading();

    public abstract List<Plan> inputs();

    /** The same operation on these inputs, from the same origin. It is this very node if they are its own. */
    public abstract Plan withInputs(List<Plan> inputs);

    @Value.Default
    @Value.Auxiliary
    @Value.Parameter(false)
    public Origin origin() {
        return Origin.UNKNOWN;
    }

    public abstract Plan withOrigin(Origin origin);

    /** The nodes on the longest path to a source. */
    @Value.Derived
    @Value.Auxiliary
    public int depth() {
        return inputs().foldLeft(0, (deepest, input) -> Math.max(deepest, input.depth())) + 1;
    }

    public abstract <R> R accept(PlanVisitor<R> visitor);

    /** This node alone, on one line. */
    @Override
    public abstract String toString();
}
