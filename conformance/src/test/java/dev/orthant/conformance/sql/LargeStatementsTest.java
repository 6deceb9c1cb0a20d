package dev.orthant.conformance.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.sqlgen.Jdbc;
import dev.orthant.sqlgen.JdbcEngine;
import dev.orthant.sqlgen.Sql;
import dev.orthant.sqlgen.dialect.Dialect;
import dev.orthant.sqlgen.dialect.Limit;
import dev.orthant.sqlgen.dialect.PostgresDialect;
import dev.orthant.sqlgen.dialect.SqliteDialect;
import dev.orthant.sqlgen.execution.StatementTooLarge;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Queries that are more than one statement of some database can hold. */
class LargeStatementsTest {
    private static final String FACTS = "let f = values (k, v) [(1, 5), (2, 7), (3, null)] dimensions (k);\n";
    private static final String MANY_JOINS =
            "f" + each(70, "", n -> " | join (f | select { w%d = v + %<d })".formatted(n));
    private static final String MANY_SUMS =
            "f | by { " + each(2_001, ", ", n -> "s%d = sum(v + %<d)".formatted(n)) + " }";

    /** @param limits the one that each database meets; the others take the whole query */
    private record Shape(String name, String script, Map<Server, String> limits) {}

    private static final List<Shape> SHAPES = List.of(
            new Shape(
                    "joins",
                    MANY_JOINS,
                    Map.of(Server.SQLITE, "64 tables in one join", Server.MARIADB, "61 tables in one join")),
            new Shape(
                    "steps",
                    "f" + " | top 2 by v".repeat(160),
                    Map.of(
                            Server.DUCKDB,
                            "150 levels",
                            Server.H2,
                            "100 levels",
                            Server.SQLITE,
                            "100 levels",
                            Server.MARIADB,
                            "64 named queries")),
            new Shape(
                    "unions of a cube with itself",
                    "let c0 = f;"
                            + each(
                                    12,
                                    "",
                                    n -> "let c%d = c%d | where v > 5 | union (c%<d | where v <= 5);"
                                            .formatted(n + 1, n))
                            + "c12",
                    Map.of(Server.H2, "5,000 reads", Server.SQLITE, "1,000 reads", Server.MARIADB, "5,000 reads")),
            new Shape(
                    "columns",
                    "values (%s) [(%s)] | where c1 > 0"
                            .formatted(each(2_001, ", ", n -> "c" + n), each(2_001, ", ", String::valueOf)),
                    Map.of(Server.POSTGRES, "1,664 columns", Server.SQLITE, "2,000 columns")),
            new Shape(
                    "arguments",
                    "f | select { t = cast(v as text), v } | select { a = coalesce(%s), b = greatest(%<s), c = concat(%s) }"
                            .formatted(each(1_100, ", ", n -> "v"), each(1_100, ", ", n -> "t")),
                    Map.of()),
            new Shape("granularities", "f | by cube(%s) { s = sum(v) }".formatted(keys(11)), Map.of()),
            new Shape("keys", "f | by rollup(%s) { s = sum(v) }".formatted(keys(70)), Map.of()));

    private static String each(int count, String separator, IntFunction<String> part) {
        return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining(separator));
    }

    private static String keys(int count) {
        return each(count, ", ", n -> "k + %d as k%<d".formatted(n));
    }

    @TestFactory
    Stream<DynamicTest> finishInMemoryOnlyPastALimit() {
        return Server.all().stream()
                .flatMap(server -> SHAPES.stream()
                        .map(shape ->
                                DynamicTest.dynamicTest(server + " " + shape.name(), () -> check(server, shape))));
    }

    private static void check(Server server, Shape shape) {
        Query query = Scripts.query(FACTS + shape.script());
        assertThat(Retries.during(() -> assertThat(query.run(server.engine())).isEqualTo(query.run())))
                .isEmpty();
        String explained = server.engine().explain(query);
        if (shape.limits().containsKey(server)) {
            String reason = "a statement for " + server.dialect.name() + " has at most "
                    + shape.limits().get(server);
            assertThat(explained).contains("because " + reason);
            assertThatThrownBy(() -> Sql.of(query, server.dialect))
                    .isInstanceOf(QueryException.class)
                    .hasMessageContaining(reason);
        } else {
            assertThat(explained).doesNotContain("in memory");
        }
    }

    @Test
    void areComputedInMemoryAfterARefusalThatWasNotForeseen() throws SQLException {
        assertRetried(Server.SQLITE, MANY_JOINS, new SqliteDialect() {
            @Override
            public int most(Limit limit) {
                return Integer.MAX_VALUE;
            }
        });
        assertRetried(Server.POSTGRES, MANY_SUMS, new PostgresDialect() {
            @Override
            public int most(Limit limit) {
                return Integer.MAX_VALUE;
            }
        });
    }

    private static void assertRetried(Server server, String script, Dialect unaware) throws SQLException {
        try (Connection connection = server.connect()) {
            Server.execute(
                    connection,
                    "CREATE TABLE t (k INTEGER, v INTEGER)",
                    "INSERT INTO t VALUES (1, 5), (2, 7), (3, NULL)");
            JdbcEngine engine = Jdbc.engine(connection, unaware);
            Query query = Scripts.query("let f = table \"t\" dimensions (k);" + script, engine);
            assertThat(Retries.during(() -> assertThat(query.run(engine))
                            .isEqualTo(Scripts.query(FACTS + script).run())))
                    .singleElement()
                    .isInstanceOf(StatementTooLarge.class);
        }
    }
}
