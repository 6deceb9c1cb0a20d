/** The memory engine against the reference evaluator. */
@NullMarked
package dev.orthant.conformance.memory;

import org.jspecify.annotations.NullMarked;
