/** Seeded generators of cubes and well-typed queries, and the assertion that an engine answers them rightly. */
@NullMarked
package dev.orthant.conformance.generator;

import org.jspecify.annotations.NullMarked;
