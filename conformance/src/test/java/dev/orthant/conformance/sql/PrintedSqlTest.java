package dev.orthant.conformance.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.model.Type;
import dev.orthant.dsl.Host;
import dev.orthant.dsl.Importer;
import dev.orthant.dsl.Output;
import dev.orthant.dsl.Script;
import dev.orthant.io.DataFile;
import dev.orthant.sqlgen.Sql;
import dev.orthant.sqlgen.dialect.Dialect;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The text that {@link Sql} gives. */
class PrintedSqlTest {
    private static final Path EXAMPLES = Path.of("..", "examples");
    private static final Host POS = dev.orthant.conformance.cases.WorkedCase.host();

    private static String sql(String script, Dialect dialect) {
        return sql(Scripts.output(script, POS), dialect);
    }

    private static String sql(Output output, Dialect dialect) {
        return output.report().map(report -> Sql.of(report, dialect)).orElseGet(() -> Sql.of(output.query(), dialect));
    }

    @ParameterizedTest
    @ValueSource(strings = {"duckdb", "postgres", "mariadb", "h2", "sqlite", "spark"})
    void pinsTheExamples(String name) throws IOException {
        StringBuilder text = new StringBuilder();
        for (Path file : scripts(EXAMPLES)) {
            String title = EXAMPLES.relativize(file).toString().replace('\\', '/');
            Host host = Host.create()
                    .withImports(Importer.from(file.getParent()))
                    .withFiles(request -> {
                        DataFile data = DataFile.of(file.resolveSibling(request.name()));
                        for (Map.Entry<String, Type> declared : request.types().entrySet()) {
                            data = data.type(declared.getKey(), declared.getValue());
                        }
                        return request.dimensions()
                                .map(data::dimensions)
                                .orElse(data)
                                .query();
                    });
            for (Output output : Script.parse(title, Files.readString(file)).check(host)) {
                text.append("-- ")
                        .append(title)
                        .append('\n')
                        .append(sqlOrRefusal(output, Dialect.named(name)))
                        .append("\n\n");
            }
        }
        Pins.assertPinned(name + ".sql", text.toString().stripTrailing() + "\n");
    }

    /** It stays out of {@code target}, where the build of the examples may be deleting files just now. */
    private static List<Path> scripts(Path path) throws IOException {
        if (!Files.isDirectory(path) || path.endsWith("target")) {
            return path.toString().endsWith(".orthant") ? List.of(path) : List.of();
        }
        List<Path> found = new ArrayList<>();
        try (Stream<Path> entries = Files.list(path)) {
            for (Path entry : entries.sorted().toList()) {
                found.addAll(scripts(entry));
            }
        }
        return found;
    }

    private static String sqlOrRefusal(Output output, Dialect dialect) {
        try {
            return sql(output, dialect);
        } catch (QueryException refusal) {
            return "-- " + refusal.problem();
        }
    }

    @Test
    void restrictsAndSumsInOneFlatSelect() {
        assertThat(sql(
                        "load \"data/cars.csv\" | where year == 1994 and color != \"it's\" | by model { units = sum(units) }",
                        Dialect.POSTGRES))
                .isEqualTo("""
                        SELECT "model", CAST(SUM("units") AS BIGINT) AS "units"
                        FROM "cars"
                        WHERE "year" = 1994 AND "color" <> 'it''s'
                        GROUP BY "model";""");
    }

    @Test
    void listsTheChecksThatItDoesNotMake() {
        assertThat(sql("values (a, b) [(1, 2)] dimensions (a, b) | destroy a | derive { c = 1 }", Dialect.DUCKDB))
                .startsWith("""
                        -- Not checked by this statement:
                        --   one row at each position
                        --   at most one a
                        WITH""");
    }

    @Test
    void keepsControlCharactersOutOfTheText() {
        for (Dialect dialect : List.of(Dialect.DUCKDB, Dialect.MARIADB, Dialect.SQLITE, Dialect.SPARK)) {
            assertThat(sql("values (t) [(\"\\u001b[2J\")]", dialect))
                    .doesNotContain("\u001b")
                    .contains("[2J");
        }
    }

    @ParameterizedTest
    @MethodSource("dev.orthant.conformance.sql.Server#all")
    void sortsAndLimits(Server server) throws SQLException {
        String script = """
                values (k, v) [("b", 1), ("a", null), ("C", 3), (null, 3), ("d", 2)] | by rollup(k) { v = sum(v) }
                | sort v desc | limit 4 | sort length(k), k desc""";
        List<String> rows = new ArrayList<>();
        try (Connection connection = server.connect();
                Statement statement = connection.createStatement();
                ResultSet result = statement.executeQuery(sql(script, server.dialect))) {
            assertThat(result.getMetaData().getColumnCount()).isEqualTo(3);
            while (result.next()) {
                rows.add(result.getString("k") + " " + result.getInt("v") + " " + result.getInt("k_is_all"));
            }
        }
        assertThat(rows).containsExactly("d 2 0", "C 3 0", "null 3 0", "null 9 1");
    }

    @ParameterizedTest
    @MethodSource("dev.orthant.conformance.sql.Server#all")
    void sortsInDeclaredOrders(Server server) throws SQLException {
        String script = """
        values (k, size, v) [("a", "S", 1), ("b", "L", 2), ("c", "L", 3), ("d", "odd", 4), ("e", null, 5), ("f", "M", 6)]
          dimensions (k)
        | order size as ("S", "M", "L") | order k by v desc | sort size desc | limit 4""";
        List<String> keys = new ArrayList<>();
        try (Connection connection = server.connect();
                Statement statement = connection.createStatement();
                ResultSet result = statement.executeQuery(sql(script, server.dialect))) {
            assertThat(result.getMetaData().getColumnCount()).isEqualTo(3);
            while (result.next()) {
                keys.add(result.getString("k"));
            }
        }
        assertThat(keys).containsExactly("d", "c", "b", "f");
    }

    @Test
    void writesALongOrderIn() throws SQLException {
        String listed = IntStream.range(0, 40)
                .mapToObj(index -> String.valueOf(40 - index))
                .collect(Collectors.joining(", "));
        String script = "values (k) [(1), (2)] | order k as (" + listed + ") | by { first = min(k) }";
        try (Connection connection = Server.DUCKDB.connect();
                Statement statement = connection.createStatement();
                ResultSet result = statement.executeQuery(sql(script, Dialect.DUCKDB))) {
            assertThat(result.next()).isTrue();
            assertThat(result.getInt("first")).isEqualTo(2);
        }
    }

    @Test
    void namesTheDialects() {
        assertThatThrownBy(() -> Dialect.named("postgre"))
                .hasMessage("There is no dialect `postgre`. Did you mean `postgres`?");
    }

    @Test
    void refusesTwoFilesThatWouldBeOneTable(@TempDir Path folder) throws IOException {
        Path first =
                Files.writeString(Files.createDirectory(folder.resolve("a")).resolve("values.csv"), "v\n2\n");
        Path second =
                Files.writeString(Files.createDirectory(folder.resolve("b")).resolve("values.csv"), "v\n5\n");
        Host host = POS.withParameter("first", first.toString()).withParameter("second", second.toString());
        Dialect dialect = Dialect.named("duckdb");
        assertThatThrownBy(() -> sql(Scripts.output("load $first | union load $second", host), dialect))
                .isInstanceOf(QueryException.class)
                .hasMessageContaining("would both be `values`");
        assertThat(sql(Scripts.output("load $first | union load $first (v double)", host), dialect))
                .contains("FROM \"values\"");
    }

    @Test
    void refusesTwoCubesThatWouldBeOneTable() {
        Function<Long, Query> sales = value ->
                Cube.builder().members(Columns.integer("v")).add(value).build().query("sales");
        assertThatThrownBy(() -> Sql.of(sales.apply(2L).union(sales.apply(5L)), Dialect.DUCKDB))
                .isInstanceOf(QueryException.class)
                .hasMessageContaining("one and another would both be `sales`");
        assertThat(Sql.of(sales.apply(2L).union(sales.apply(2L)), Dialect.DUCKDB))
                .contains("FROM \"sales\"");
    }

    @Test
    void writesInACubeWithoutColumns() {
        Query one = Scripts.query("values (v) [(1)] | by {}").run().query("named");
        assertThat(one.run(new Client(Server.DUCKDB)).cells()).hasSize(1);
    }
}
