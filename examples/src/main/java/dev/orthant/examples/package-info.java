/** Small programs to read. Most have a twin among the scripts of this module. */
@NullMarked
package dev.orthant.examples;

import org.jspecify.annotations.NullMarked;
