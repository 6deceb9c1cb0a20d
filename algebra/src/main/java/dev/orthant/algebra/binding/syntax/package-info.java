/** A query as it was written: steps and expressions whose names are not resolved yet. */
@NullMarked
package dev.orthant.algebra.binding.syntax;

import org.jspecify.annotations.NullMarked;
