/** The memory engine: each node of a plan, on columns and threads. */
@NullMarked
package dev.orthant.algebra.memory;

import org.jspecify.annotations.NullMarked;
