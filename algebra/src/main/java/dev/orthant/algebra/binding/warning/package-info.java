/** Finds the steps whose answers are very likely not what was meant. */
@NullMarked
package dev.orthant.algebra.binding.warning;

import org.jspecify.annotations.NullMarked;
