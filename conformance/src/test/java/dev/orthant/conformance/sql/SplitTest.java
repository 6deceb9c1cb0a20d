package dev.orthant.conformance.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.Aggregates;
import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Member;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.sqlgen.Jdbc;
import dev.orthant.sqlgen.JdbcEngine;
import dev.orthant.sqlgen.Sql;
import dev.orthant.sqlgen.dialect.Construct;
import dev.orthant.sqlgen.dialect.Dialect;
import dev.orthant.sqlgen.dialect.Feature;
import dev.orthant.sqlgen.dialect.PostgresDialect;
import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Queries that SQL can say only in part. */
class SplitTest {
    private static final String SERVERS = "dev.orthant.conformance.sql.Server#all";
    private static final Column<Long> N = Columns.integer("n");
    private static final Column<Long> BITS = Columns.integer("bits");
    private static final Member COUNTED =
            N.map(BITS, number -> (long) Long.bitCount(number)).as(BITS);

    private static JdbcEngine numbers(Server server) throws SQLException {
        Connection connection = server.connect();
        Server.execute(connection, "CREATE TABLE t (n INTEGER)", "INSERT INTO t VALUES (1), (3), (3), (7), (100)");
        return Jdbc.engine(connection);
    }

    @ParameterizedTest
    @MethodSource(SERVERS)
    void finishesInMemoryWhatTheDatabaseHasAggregated(Server server) throws SQLException {
        JdbcEngine engine = numbers(server);
        Query query = Scripts.query("table \"t\" | where n < 10 | by n { c = count() }", engine)
                .derive(COUNTED);
        assertThat(Scripts.cells(query.run(engine))).containsExactly("1,1,1", "3,2,2", "7,1,3");
        assertThat(engine.explain(query))
                .containsSubsequence(
                        "In " + server.dialect.name(),
                        "WHERE",
                        "GROUP BY",
                        "-- with 10",
                        "Then in memory",
                        "because SQL cannot call the Java function `bits`");
        assertThatThrownBy(() -> Sql.of(query, server.dialect))
                .isInstanceOf(QueryException.class)
                .hasMessage(
                        "This query has no SQL for " + server.dialect.name()
                                + ": in `derive`, SQL cannot call the Java function `bits`. An engine can run it, partly in memory.");
    }

    @ParameterizedTest
    @MethodSource(SERVERS)
    void computesFirstWhatNeedsNoTable(Server server) throws SQLException {
        JdbcEngine engine = numbers(server);
        Query labels = Scripts.query("values (n) [(3), (7)] dimensions (n)").derive(COUNTED);
        Query query = engine.table("t")
                .associate(labels)
                .by()
                .aggregate(Aggregates.max(BITS).as(BITS));
        assertThat(Scripts.cells(query.run(engine))).containsExactly("3");
        assertThat(engine.explain(query))
                .containsSubsequence("First in memory", "JOIN")
                .doesNotContain("Then in memory");
    }

    @ParameterizedTest
    @MethodSource(SERVERS)
    void namesTheValueAndTheStepOfAnOverflowInATable(Server server) throws SQLException {
        JdbcEngine engine = numbers(server);
        assertThatThrownBy(() ->
                        Scripts.run("table \"t\"\n| where n > 50\n| derive { big = n * 100000000000000000 }", engine))
                .isInstanceOf(DataException.class)
                .hasMessageStartingWith("test:3:3: Integer overflow: 10000000000000000000 does not fit");
    }

    @Test
    void followsADialectOfTheUsers() {
        Dialect plain = new PostgresDialect() {
            @Override
            public boolean has(Feature feature) {
                return feature != Feature.GROUPING_SETS && super.has(feature);
            }

            @Override
            public @Nullable String spelling(Construct construct) {
                return switch (construct) {
                    case LENGTH -> "LENGTH({0})";
                    case REPLACE -> null;
                    default -> super.spelling(construct);
                };
            }
        };
        JdbcEngine engine = Jdbc.engine(Server.POSTGRES.connect(), plain);
        Query query = Scripts.query(
                "values (t) [(\"ab\"), (\"c\")] | by rollup(t) { n = sum(length(t)) } | derive { u = replace(t, \"a\", \"x\") }");
        assertThat(query.run(engine)).isEqualTo(query.run());
        assertThat(engine.explain(query))
                .containsSubsequence("SUM(LENGTH(", "UNION ALL", "because PostgreSQL has no SQL for replace")
                .doesNotContain("ROLLUP");
    }
}
