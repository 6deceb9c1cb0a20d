package dev.orthant.algebra.storage.materialized;

import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.plan.Plan;

/** An engine, as it looks from here. */
@FunctionalInterface
public interface PlanRunner {
    /** The cells of a plan that is yet to be optimized, without a mask. */
    Table run(Plan plan);
}
