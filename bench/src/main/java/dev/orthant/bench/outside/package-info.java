/** Benchmarks that others designed, on data from generators of our own. */
@NullMarked
package dev.orthant.bench.outside;

import org.jspecify.annotations.NullMarked;
