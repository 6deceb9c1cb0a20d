package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.plan.Plan;

/** What a rule may know beyond its node. */
record RuleContext(PlanGraph graph, SizeEstimator estimates, Fallibility errors) {
    /** Whether a rule may take this input apart. One that others read too would then be computed twice. */
    boolean owns(Plan input) {
        return !graph.isShared(input);
    }

    double cells(Plan plan) {
        return estimates.of(plan).cells();
    }
}
