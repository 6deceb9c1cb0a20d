/** Materialized cubes answer as the reference does, before and after any changes of the facts. */
@NullMarked
package dev.orthant.conformance.materialized;

import org.jspecify.annotations.NullMarked;
