/** The value classes that every other package uses: types, schemas, ALL and errors. */
@NullMarked
package dev.orthant.algebra.model;

import org.jspecify.annotations.NullMarked;
