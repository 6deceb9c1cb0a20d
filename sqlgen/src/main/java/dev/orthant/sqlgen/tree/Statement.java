package dev.orthant.sqlgen.tree;

import io.vavr.collection.List;

/** A whole query. */
public record Statement(List<Definition> with, Select select) {}
