/** Typed expressions, as plans hold them: their functions, their typing rules and their meaning. */
@NullMarked
package dev.orthant.algebra.plan.expression;

import org.jspecify.annotations.NullMarked;
