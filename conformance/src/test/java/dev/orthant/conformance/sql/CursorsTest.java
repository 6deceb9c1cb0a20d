package dev.orthant.conformance.sql;

import static dev.orthant.algebra.Columns.integer;
import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Cube;
import dev.orthant.sqlgen.Jdbc;
import dev.orthant.sqlgen.JdbcEngine;
import java.sql.Connection;
import java.sql.SQLException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.postgresql.PGConnection;

/** PostgreSQL either streams a result or computes it in parallel. The facts here tell which process read them. */
class CursorsTest {
    private static final String TABLES = """
            let facts = table "facts";
            let parts = table "parts" dimensions (part);
            let sums = facts | by part { process = max(process) };
            """;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sums",
                "sums | associate parts",
                "parts | join sums",
                "facts | top 1 by process per (part)",
                "sums | associate parts | top 5 by process per (brand)"
            })
    void letsWorkersComputeFewRows(String script) throws SQLException {
        assertThat(runsInAWorker(script)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "facts",
                "facts | associate parts",
                "facts | associate (facts | by part { lines = count() })",
                "sums | cross join (parts | rename part as other)"
            })
    void streamsWhatMayBeAsLargeAsATable(String script) throws SQLException {
        assertThat(runsInAWorker(script)).isFalse();
    }

    private static boolean runsInAWorker(String script) throws SQLException {
        try (Connection connection = Server.POSTGRES.connect()) {
            Server.execute(
                    connection,
                    "CREATE TABLE parts AS SELECT 1 AS part, 'a'::TEXT AS brand",
                    "CREATE FUNCTION process() RETURNS INTEGER PARALLEL SAFE STABLE COST 1e6 LANGUAGE plpgsql"
                            + " AS 'BEGIN RETURN pg_backend_pid(); END'",
                    "CREATE VIEW facts AS SELECT part, process() FROM parts",
                    "SET parallel_setup_cost = 0",
                    "SET parallel_tuple_cost = 0",
                    "SET min_parallel_table_scan_size = 0",
                    "SET parallel_leader_participation = off");
            JdbcEngine engine = Jdbc.engine(connection);
            Cube cube = Scripts.query(TABLES + script, engine).run(engine);
            assertThat(cube.size()).isOne();
            long process = cube.stream()
                    .findFirst()
                    .orElseThrow()
                    .get(integer("process"))
                    .orElseThrow();
            return process != connection.unwrap(PGConnection.class).getBackendPID();
        }
    }
}
