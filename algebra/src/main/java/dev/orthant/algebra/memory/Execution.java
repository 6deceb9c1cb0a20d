package dev.orthant.algebra.memory;

import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.plan.Plan;

/** One run. */
public record Execution(Workers workers) {
    public Table run(Plan plan) {
        throw new UnsupportedOperationException();
    }
}
