/** Stored cubes: UB-trees in files, which the engine reads in batches. */
@NullMarked
package dev.orthant.algebra.storage.ubtree;

import org.jspecify.annotations.NullMarked;
