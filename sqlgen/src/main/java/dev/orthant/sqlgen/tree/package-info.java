/** SQL as a tree, and its text. */
@NullMarked
package dev.orthant.sqlgen.tree;

import org.jspecify.annotations.NullMarked;
