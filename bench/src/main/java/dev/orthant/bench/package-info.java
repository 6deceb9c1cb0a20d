/** Benchmarks of the public API beside the peers, in one run. */
@NullMarked
package dev.orthant.bench;

import org.jspecify.annotations.NullMarked;
