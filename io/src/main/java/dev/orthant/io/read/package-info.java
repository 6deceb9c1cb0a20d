/** From the bytes of a file to its fields, and from those to a source of cells. */
@NullMarked
package dev.orthant.io.read;

import org.jspecify.annotations.NullMarked;
