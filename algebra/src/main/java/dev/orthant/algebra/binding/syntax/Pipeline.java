package dev.orthant.algebra.binding.syntax;

import dev.orthant.algebra.plan.Plan;
import io.vavr.control.Option;

/** A source and the steps after it, with the plan that they make. */
public final class Pipeline {
    private final Option<Pipeline> previous;
    private final Step step;
    private final BoundPlan bound;
    private final int length;

    public Pipeline(Option<Pipeline> previous, Step step, BoundPlan bound) {
        this.previous = previous;
        this.step = step;
        this.bound = bound;
        length = previous.map(before -> before.length + 1).getOrElse(0);
    }

    /** All but the last step. There is none before a {@link Step.Read}. */
    public Option<Pipeline> previous() {
        return previous;
    }

    /** The last step. */
    public Step step() {
        return step;
    }

    public BoundPlan bound() {
        return bound;
    }

    public Plan plan() {
        return bound.plan();
    }

    /** The same steps, computed by another plan. */
    public Pipeline withPlan(Plan plan) {
        return new Pipeline(previous, step, bound.withPlan(plan));
    }

    /** The number of steps after the source. */
    public int length() {
        return length;
    }
}
