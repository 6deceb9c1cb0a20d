/** Lays a listing out as a grid, and writes that in each format. */
@NullMarked
package dev.orthant.io.write;

import org.jspecify.annotations.NullMarked;
