package dev.orthant.algebra;

/** A column of a result: an expression named by {@code as}, or a bare column that keeps its name. */
public sealed interface Member permits Column, Named {}
