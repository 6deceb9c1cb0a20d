package dev.orthant.conformance.models.syntax;

/** A key, a member or a measure. */
public record Labeled(String name, ModelTerm term) {}
