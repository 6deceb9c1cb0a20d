/** Checks each step as it is added, and writes it in the nodes of the plan. */
@NullMarked
package dev.orthant.algebra.binding;

import org.jspecify.annotations.NullMarked;
