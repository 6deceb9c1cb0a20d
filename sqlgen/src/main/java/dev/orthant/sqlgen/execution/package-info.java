/** Runs a plan as statements, checks and a rest in memory, on any {@link dev.orthant.sqlgen.execution.Database}. */
@NullMarked
package dev.orthant.sqlgen.execution;

import org.jspecify.annotations.NullMarked;
