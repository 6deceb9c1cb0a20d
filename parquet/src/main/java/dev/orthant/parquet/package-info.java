/** Saving cubes as Parquet. */
@NullMarked
package dev.orthant.parquet;

import org.jspecify.annotations.NullMarked;
