package dev.orthant.algebra.binding.syntax;

/** {@code name = expression}, or {@code expression as name}. */
public record Assignment(UnresolvedExpression.Name name, UnresolvedExpression expression) {}
