package dev.orthant.algebra.binding.syntax;

import io.vavr.collection.List;

/** What a layer above the algebra, such as a model, knows of the steps that it has written for one of its questions. */
public interface Derivation {
    /** The lines that come before the plan in an explanation. */
    String explain();

    /** The same question with these further keys, for {@code drill}. */
    Pipeline withKeys(List<KeyClause> more);
}
