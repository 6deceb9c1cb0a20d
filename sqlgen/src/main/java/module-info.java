/** Queries as SQL: dialects, and an engine over JDBC. */
module dev.orthant.sqlgen {
    requires transitive dev.orthant.algebra;
    requires transitive java.sql;
    requires io.vavr;
    requires static transitive org.jspecify;

    exports dev.orthant.sqlgen;
    exports dev.orthant.sqlgen.dialect;
}
