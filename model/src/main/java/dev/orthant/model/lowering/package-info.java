/** Writes a question to a model as the steps of a query. */
@NullMarked
package dev.orthant.model.lowering;

import org.jspecify.annotations.NullMarked;
