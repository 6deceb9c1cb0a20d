/** The cases, the generated queries and the engine's promises, on real databases. */
@NullMarked
package dev.orthant.conformance.sql;

import org.jspecify.annotations.NullMarked;
