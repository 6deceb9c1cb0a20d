package dev.orthant.algebra.binding.syntax;

import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Plan;

/** A cube as the next step sees it. */
public record BoundPlan(Plan plan, FanOutFacts fanOut) {
    public Heading heading() {
        return plan.heading();
    }

    public BoundPlan withPlan(Plan other) {
        return new BoundPlan(other, fanOut);
    }

    /** Whether the cells are raw facts, told apart by their row number alone. */
    public boolean isRawFacts() {
        return fanOut.row().isDefined() && heading().dimensions().size() == 1;
    }
}
