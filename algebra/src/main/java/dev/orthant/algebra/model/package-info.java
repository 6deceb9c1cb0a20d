/** The plain values that every other package speaks in: types, schemas, ALL and faults. */
@NullMarked
package dev.orthant.algebra.model;

import org.jspecify.annotations.NullMarked;
