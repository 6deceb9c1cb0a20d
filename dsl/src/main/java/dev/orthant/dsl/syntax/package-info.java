/** Parses the text of a script, and explains its syntax errors. */
@NullMarked
package dev.orthant.dsl.syntax;

import org.jspecify.annotations.NullMarked;
