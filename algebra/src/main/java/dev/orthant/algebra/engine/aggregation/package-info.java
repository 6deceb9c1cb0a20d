/** Merges in memory: cells numbered by group, their accumulators, and the walk down the lattice of totals. */
@NullMarked
package dev.orthant.algebra.engine.aggregation;

import org.jspecify.annotations.NullMarked;
