package dev.orthant.sqlgen.tree;

/** A key of {@code ORDER BY}, and what follows it, such as {@code " DESC"}. */
public record Ordering(Expr key, String suffix) {}
