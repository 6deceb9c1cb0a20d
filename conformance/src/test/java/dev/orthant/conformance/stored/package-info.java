/** Holds stored cubes to the answers of the reference, and their files to the promises of the format. */
@NullMarked
package dev.orthant.conformance.stored;

import org.jspecify.annotations.NullMarked;
