package dev.orthant.algebra.plan;

import dev.orthant.algebra.column.VectorStatistics;

/**
 * A source that knows bounds on its values, and has no more cells than it estimates. The optimizer relies on both, to
 * show that arithmetic cannot overflow and so may move.
 */
public interface BoundedSource extends Source {
    VectorStatistics statistics(String column);
}
