package dev.orthant.algebra.engine.kernel;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.Rows;

/** Computes an expression for some rows. One thread owns it, and it reuses the batch that it returns. */
@FunctionalInterface
public interface Kernel {
    Batch evaluate(Rows rows);
}
