package dev.orthant.algebra.storage.materialized;

import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.plan.Plan;

/** Runs a plan, so that this package need not depend on an engine. */
@FunctionalInterface
public interface PlanRunner {
    /** Optimizes and runs the plan. The table has no mask. */
    Table run(Plan plan);
}
