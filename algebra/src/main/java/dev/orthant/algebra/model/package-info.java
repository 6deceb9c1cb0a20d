/** The plain values that every other package speaks in: types, schemas, ALL and errors. */
@NullMarked
package dev.orthant.algebra.model;

import org.jspecify.annotations.NullMarked;
