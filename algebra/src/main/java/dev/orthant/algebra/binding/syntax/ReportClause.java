package dev.orthant.algebra.binding.syntax;

import io.vavr.collection.List;

/** A sort or a limit that a report applies to the cells of its query. */
public sealed interface ReportClause {
    /** Nulls go last, and ties in coordinate order. */
    record Sort(List<Key> keys) implements ReportClause {}

    record Key(String column, boolean descending) {}

    record Limit(long count) implements ReportClause {}
}
