/** Holds stored cubes to the answers of the reference. */
@NullMarked
package dev.orthant.conformance.stored;

import org.jspecify.annotations.NullMarked;
