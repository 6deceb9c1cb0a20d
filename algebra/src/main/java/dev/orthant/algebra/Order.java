package dev.orthant.algebra;

/** What to sort or rank by: an expression for least first, or its {@link Expression#desc}. */
public sealed interface Order permits Expression, Descending {}
