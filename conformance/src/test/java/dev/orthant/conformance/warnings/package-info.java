/** Holds the warnings to what queries really give. */
@NullMarked
package dev.orthant.conformance.warnings;

import org.jspecify.annotations.NullMarked;
