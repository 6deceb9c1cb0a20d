/** Cells in primitive arrays: vectors, the codes under them, and the batches in which loops read them. */
@NullMarked
package dev.orthant.algebra.column;

import org.jspecify.annotations.NullMarked;
