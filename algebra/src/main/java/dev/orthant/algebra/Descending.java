package dev.orthant.algebra;

/** Greatest first. */
record Descending(Expression<?> expression) implements Order {}
