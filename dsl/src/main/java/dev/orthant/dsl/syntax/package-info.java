/** From text to a parse tree, or to a message that says what is wrong with the text. */
@NullMarked
package dev.orthant.dsl.syntax;

import org.jspecify.annotations.NullMarked;
