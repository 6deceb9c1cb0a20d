/** Access to the plans and columns behind the API, for Orthant's own modules only. */
@NullMarked
package dev.orthant.algebra.internal;

import org.jspecify.annotations.NullMarked;
