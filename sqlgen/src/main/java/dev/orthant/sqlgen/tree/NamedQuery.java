package dev.orthant.sqlgen.tree;

import io.vavr.collection.List;

/** A named query of a {@code WITH} clause. */
public sealed interface NamedQuery {
    String name();

    /** What a database is to do with a query where it is read. */
    enum Reading {
        AS_IT_LIKES,
        /** It is as cheap to compute again as to store. */
        REPEATED,
        /** It must not be merged into its reader, whose expressions would grow past all use or whose join would crawl. */
        APART,
        /** Its last part reads the query itself. */
        RECURSIVE
    }

    /** The rows of all parts. The first names the columns. */
    record Union(String name, List<Select> parts, Reading reading) implements NamedQuery {}

    /** At least one row, written in place. */
    record Listed(String name, List<String> columns, List<List<Expr>> rows) implements NamedQuery {}
}
