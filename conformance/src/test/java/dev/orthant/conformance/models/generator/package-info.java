/** Makes models, data and questions from a seed. */
@NullMarked
package dev.orthant.conformance.models.generator;

import org.jspecify.annotations.NullMarked;
