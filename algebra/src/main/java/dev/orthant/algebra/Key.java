package dev.orthant.algebra;

/** An entry of {@link Query#by}: an expression that names itself, one named by {@code as}, or one of {@link Keys}. */
public sealed interface Key permits Expression, Named, CompoundKey {}
