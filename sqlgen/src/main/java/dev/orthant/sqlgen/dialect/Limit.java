package dev.orthant.sqlgen.dialect;

/** A limit on the size of a statement. Unless noted otherwise, a step that would exceed one runs in memory. */
public enum Limit {
    /** The columns of a result or of a named query. */
    COLUMNS,
    /** The tables of one {@code FROM} clause. */
    JOINED_TABLES,
    /** The queries of the {@code WITH} clause. */
    NAMED_QUERIES,
    /** The longest chain of named queries that each read the one before. */
    NESTED_QUERIES,
    /** How often tables and named queries are read, if each named query is copied to every place that reads it. */
    TABLE_READS,
    /** The different partitions and orders of the windows in one {@code SELECT}. Further windows go to another one. */
    WINDOWS,
    /** The sets of one {@code GROUP BY}. With more, the statement is written without grouping sets. */
    GROUPING_SETS
}
