/** The fields of a file before their types are known, kept compactly and without loss. */
@NullMarked
package dev.orthant.io.field;

import org.jspecify.annotations.NullMarked;
