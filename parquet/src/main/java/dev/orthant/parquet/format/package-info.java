/** What a Parquet file says of itself: its footer, its schema, and the cube that was saved in it. */
@NullMarked
package dev.orthant.parquet.format;

import org.jspecify.annotations.NullMarked;
