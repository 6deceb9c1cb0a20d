/**
 * Each derived step, written in push, pull, destroy, restrict, join and merge alone; and the properties that the
 * engine's shortcuts equal these definitions.
 */
@NullMarked
package dev.orthant.conformance.definitions;

import org.jspecify.annotations.NullMarked;
