/** Makes a failing query as small as it can be while it still fails, and prints it as a script with its data. */
@NullMarked
package dev.orthant.conformance.shrinking;

import org.jspecify.annotations.NullMarked;
