package dev.orthant.algebra.binding.syntax;

import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Plan;

/** A cube as the next step sees it. */
public record Stage(Plan plan, Guards guards) {
    public Heading heading() {
        return plan.heading();
    }

    public Stage withPlan(Plan other) {
        return new Stage(other, guards);
    }

    /** Whether the cells are raw facts, told apart by their row number alone. */
    public boolean isRawFacts() {
        return guards.row().isDefined() && heading().dimensions().size() == 1;
    }
}
