/** The door from the API to plans and columns, for Orthant's own modules alone. */
@NullMarked
package dev.orthant.algebra.internal;

import org.jspecify.annotations.NullMarked;
