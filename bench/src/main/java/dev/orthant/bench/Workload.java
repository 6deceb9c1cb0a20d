package dev.orthant.bench;

import dev.orthant.algebra.Query;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * One query, written for Orthant and for DuckDB.
 *
 * @param target how many times DuckDB's speed Orthant aims for
 * @param query builds the query afresh, so that checking and planning are timed too
 * @param sql equivalent statements for DuckDB, of which the fastest counts
 */
record Workload(String name, double target, List<Dataset> data, Supplier<Query> query, List<String> sql) {
    /** A query of one dataset. */
    Workload(String name, double target, Dataset data, UnaryOperator<Query> query) {
        this(name, target, List.of(data), () -> query.apply(data.query()), List.of());
    }

    Workload against(String... statements) {
        return new Workload(name, target, data, query, List.of(statements));
    }
}
