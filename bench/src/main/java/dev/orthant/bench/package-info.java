/** Benchmarks of the public API against other engines, in one run. */
@NullMarked
package dev.orthant.bench;

import org.jspecify.annotations.NullMarked;
