package dev.orthant.algebra.storage.materialized;

import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.plan.Plan;
import io.vavr.Lazy;
import io.vavr.collection.List;

/**
 * One materialized cube.
 *
 * @param plan its query, with a placeholder for the facts
 * @param merges the merges in that plan that are kept with their aggregate states
 * @param cells its result
 */
record MaterializedView(String name, Plan plan, List<MaterializedMerge> merges, Lazy<Table> cells) {
    /** The merges that are updated from the changed facts alone. */
    List<MaterializedMerge> maintained() {
        return merges.filter(kept -> kept.maintenance().isDefined());
    }
}
