/** Models, their data and questions as plain records, which share nothing with the product's own syntax. */
@NullMarked
package dev.orthant.conformance.models.syntax;

import org.jspecify.annotations.NullMarked;
