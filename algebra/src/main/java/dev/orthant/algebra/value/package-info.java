/** Single values and their types: order, spelling and conversion, the same on every engine. */
@NullMarked
package dev.orthant.algebra.value;

import org.jspecify.annotations.NullMarked;
