package dev.orthant.algebra.value;

import org.jspecify.annotations.Nullable;

/** The value of a script's {@code $parameter}, wrapped so that the constant made of it is not taken for a literal. */
public record Parameter(@Nullable Object value) {}
