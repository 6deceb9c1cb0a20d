/** From the pages of a column to vectors. */
@NullMarked
package dev.orthant.parquet.decode;

import org.jspecify.annotations.NullMarked;
