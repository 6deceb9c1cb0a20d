/** Rewrites a plan, by laws of the algebra, into one that gives the same cube sooner. {@code Optimizer} has the order. */
@NullMarked
package dev.orthant.algebra.optimizer;

import org.jspecify.annotations.NullMarked;
