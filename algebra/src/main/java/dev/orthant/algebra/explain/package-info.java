/** Queries as text for people: their plans, and the scripts that make them. */
@NullMarked
package dev.orthant.algebra.explain;

import org.jspecify.annotations.NullMarked;
