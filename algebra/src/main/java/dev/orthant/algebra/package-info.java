/**
 * Cubes and the queries over them. Start at {@link dev.orthant.algebra.Cube} and {@link dev.orthant.algebra.Query}.
 * Everything but a builder is immutable and safe to share between threads.
 */
@NullMarked
package dev.orthant.algebra;

import org.jspecify.annotations.NullMarked;
