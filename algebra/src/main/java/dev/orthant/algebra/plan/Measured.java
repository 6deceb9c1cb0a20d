package dev.orthant.algebra.plan;

import dev.orthant.algebra.column.Shape;

/**
 * A source that knows bounds on its values, and has no more cells than it estimates. The optimizer relies on both, to
 * show that arithmetic cannot overflow and so may move.
 */
public interface Measured extends Source {
    Shape shape(String column);
}
