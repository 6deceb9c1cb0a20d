package dev.orthant.algebra;

/** A column of a result: an expression named by {@code as}, a bare column that keeps its name, or a plain aggregate of at most one column, which is named {@code count} or like {@code sum_x}. */
public sealed interface Member permits Column, Named, Call {}
