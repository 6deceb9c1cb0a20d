/** Runs plans a batch at a time over sources that may not fit in memory. */
@NullMarked
package dev.orthant.algebra.engine.streaming;

import org.jspecify.annotations.NullMarked;
