/** Files that are written safely: blocks with checksums, temporary files, and replacement in one step. */
@NullMarked
package dev.orthant.algebra.file;

import org.jspecify.annotations.NullMarked;
