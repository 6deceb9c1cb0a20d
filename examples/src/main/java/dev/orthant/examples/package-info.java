/** Small programs to read. Most have an equivalent script in this module. */
@NullMarked
package dev.orthant.examples;

import org.jspecify.annotations.NullMarked;
