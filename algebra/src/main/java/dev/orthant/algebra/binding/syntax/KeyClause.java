package dev.orthant.algebra.binding.syntax;

import io.vavr.collection.List;
import io.vavr.control.Option;

/** One entry in the list of a {@code by}. */
public sealed interface KeyClause {
    /** A dimension of the result. */
    record Single(UnresolvedExpression expression, Option<UnresolvedExpression.Name> name) implements KeyClause {}

    record Compound(Form form, List<KeyClause> parts) implements KeyClause {}

    /** How a compound key combines the granularities of its parts. */
    enum Form {
        /** Every combination of one from each part, as in a list between commas. */
        TOGETHER,
        ROLLUP,
        CUBE,
        SETS
    }
}
