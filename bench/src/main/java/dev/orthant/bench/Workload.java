package dev.orthant.bench;

import dev.orthant.algebra.Query;
import dev.orthant.bench.harness.Dataset;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * One query, written for Orthant and for DuckDB.
 *
 * @param query builds the query afresh, so that checking and planning are timed too
 * @param sql equivalent statements for DuckDB, of which the fastest counts
 */
record Workload(String name, List<Dataset> data, Supplier<Query> query, List<String> sql) {
    /** A query of one dataset. */
    Workload(String name, Dataset data, UnaryOperator<Query> query) {
        this(name, List.of(data), () -> query.apply(data.query()), List.of());
    }

    Workload against(String... statements) {
        return new Workload(name, data, query, List.of(statements));
    }
}
