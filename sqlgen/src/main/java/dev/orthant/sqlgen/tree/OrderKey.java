package dev.orthant.sqlgen.tree;

/** A key of {@code ORDER BY}, and what follows it, such as {@code " DESC"}. */
public record OrderKey(Expr key, String suffix) {}
