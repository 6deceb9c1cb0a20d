package dev.orthant.algebra.binding.syntax;

import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Plan;

/** The plan of the steps so far, with what the next step needs to refuse a double count. */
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
