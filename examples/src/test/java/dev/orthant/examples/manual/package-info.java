/** Runs the examples in the README and in the pages under docs. */
@NullMarked
package dev.orthant.examples.manual;

import org.jspecify.annotations.NullMarked;
