/** The memory engine: each node of a plan, on columns and threads. */
@NullMarked
package dev.orthant.algebra.engine;

import org.jspecify.annotations.NullMarked;
