/** Stored cubes: UB-trees in files, and the queries that read them a piece at a time. */
@NullMarked
package dev.orthant.algebra.storage.ubtree;

import org.jspecify.annotations.NullMarked;
