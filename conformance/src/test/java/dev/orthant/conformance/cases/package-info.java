/** Reads the worked cases in {@code conformance/cases}, and holds an engine to them. */
@NullMarked
package dev.orthant.conformance.cases;

import org.jspecify.annotations.NullMarked;
