package dev.orthant.algebra.binding.syntax;

/** {@code name = term}, or {@code term as name}. */
public record Assignment(Term.Name name, Term term) {}
