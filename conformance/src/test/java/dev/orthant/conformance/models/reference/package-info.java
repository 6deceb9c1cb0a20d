/** What a question to a model means, worked out row by row and cell by cell. It calls neither the lowering nor an engine. */
@NullMarked
package dev.orthant.conformance.models.reference;

import org.jspecify.annotations.NullMarked;
