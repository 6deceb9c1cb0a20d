/** Checks each step as it is added, and translates it to plan nodes. */
@NullMarked
package dev.orthant.algebra.binding;

import org.jspecify.annotations.NullMarked;
