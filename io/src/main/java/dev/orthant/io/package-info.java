/** Data files in, by {@link dev.orthant.io.DataFile}, and answers out, by {@link dev.orthant.io.View}. */
@NullMarked
package dev.orthant.io;

import org.jspecify.annotations.NullMarked;
