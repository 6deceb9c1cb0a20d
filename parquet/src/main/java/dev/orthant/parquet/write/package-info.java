/** From vectors to pages and row groups. */
@NullMarked
package dev.orthant.parquet.write;

import org.jspecify.annotations.NullMarked;
