/** Expressions compiled to loops over batches. Each loop agrees with {@code Evaluation}, which is the fallback. */
@NullMarked
package dev.orthant.algebra.engine.kernel;

import org.jspecify.annotations.NullMarked;
