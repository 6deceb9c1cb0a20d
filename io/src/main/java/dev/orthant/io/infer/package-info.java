/** Finds what the fields of each column mean, and turns them into vectors. */
@NullMarked
package dev.orthant.io.infer;

import org.jspecify.annotations.NullMarked;
