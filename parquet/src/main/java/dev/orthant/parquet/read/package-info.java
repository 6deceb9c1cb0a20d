/** Parquet files as the source of a plan. */
@NullMarked
package dev.orthant.parquet.read;

import org.jspecify.annotations.NullMarked;
