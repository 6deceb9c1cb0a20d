package dev.orthant.conformance.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.sqlgen.Jdbc;
import dev.orthant.sqlgen.JdbcEngine;
import dev.orthant.sqlgen.Sql;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Tables of the database as sources. */
class TablesTest {
    private static final String SERVERS = "dev.orthant.conformance.sql.Server#all";

    private static JdbcEngine with(Server server, String... statements) throws SQLException {
        Connection connection = server.connect();
        Server.execute(connection, statements);
        return Jdbc.engine(connection);
    }

    private static JdbcEngine sales(Server server) throws SQLException {
        return with(
                server,
                "CREATE TABLE sales (shop VARCHAR(20) NOT NULL, units SMALLINT, price DECIMAL(9, 2), weight DOUBLE PRECISION,"
                        + " sold DATE, paid BOOLEAN, seen " + (server == Server.MARIADB ? "DATETIME(6)" : "TIMESTAMP")
                        + ")",
                "INSERT INTO sales VALUES ('b', 30000, 1.50, 0.25, '2024-02-29', TRUE, '2024-02-29 08:30:00.5'),"
                        + " ('B', 30000, NULL, NULL, NULL, NULL, NULL), ('b ', -1, 2.25, 1, '1995-01-31', FALSE, '1995-01-31 00:00:00')");
    }

    @ParameterizedTest
    @MethodSource(SERVERS)
    void readsTheSchemaAndNumbersTheRowsInTheOrderOfAllColumns(Server server) throws SQLException {
        JdbcEngine engine = sales(server);
        Query table = engine.table("sales");
        assertThat(table.schema().toString())
                .isEqualToIgnoringCase("(row integer) {shop text, units integer, price decimal(9, 2), weight double,"
                        + " sold date, paid boolean, seen timestamp}");
        assertThat(Scripts.cells(table.run(engine)))
                .containsExactly(
                        "1,B,30000,null,null,null,null,null",
                        "2,b,30000,1.50,0.25,2024-02-29,true,2024-02-29T08:30:00.5",
                        "3,b ,-1,2.25,1.0,1995-01-31,false,1995-01-31T00:00:00");
    }

    @ParameterizedTest
    @MethodSource(SERVERS)
    void givesOtherEnginesTheSameCube(Server server) throws SQLException {
        JdbcEngine engine = sales(server);
        Query query = Scripts.query(
                "table \"sales\" | where row > 1 | by rollup(shop) { n = sum(units * units * units), p = sum(price) }",
                engine);
        assertThat(Scripts.cells(query.run(engine)))
                .containsExactly("b,27000000000000,1.50", "b ,-1,2.25", "ALL,26999999999999,3.75");
        assertThat(query.run()).isEqualTo(query.run(engine)).isEqualTo(query.run(Server.H2.engine()));
    }

    @ParameterizedTest
    @MethodSource(SERVERS)
    void castsDeclaredColumnsAndTrustsDimensions(Server server) throws SQLException {
        JdbcEngine engine = with(
                server, "CREATE TABLE codes (zip INTEGER, price VARCHAR(9))", "INSERT INTO codes VALUES (7, '1.5')");
        String script = "table \"codes\" (zip text, price decimal(9, 2)) dimensions (zip)";
        assertThat(Scripts.query(script, engine).schema()).hasToString("(zip text) {price decimal(9, 2)}");
        assertThat(Scripts.run(script, engine)).containsExactly("7,1.50");
        assertThat(engine.explain(Scripts.query(script, engine))).doesNotContain("Check in");
        assertThatThrownBy(() -> Scripts.run("table \"codes\" (price date)", engine))
                .isInstanceOf(DataException.class)
                .hasMessageContainingAll("`price`", "`codes`", "\"1.5\"");
    }

    @ParameterizedTest
    @MethodSource(SERVERS)
    void joinsByPlainEqualityWhereAKeyCannotBeNull(Server server) throws SQLException {
        JdbcEngine engine = with(
                server,
                "CREATE TABLE facts (a INTEGER NOT NULL, b INTEGER)",
                "CREATE TABLE labels (k INTEGER, v INTEGER)",
                "CREATE VIEW outer_facts AS SELECT f.a FROM labels l LEFT JOIN facts f ON f.a = l.v",
                "INSERT INTO facts VALUES (1, NULL)",
                "INSERT INTO labels VALUES (1, 10), (NULL, 20)");
        String join = "table \"%s\" | associate (table \"labels\" dimensions (k)) on %s == k | by { v = sum(v * 1) }";
        assertThat(Sql.of(Scripts.query(join.formatted("facts", "a"), engine), server.dialect))
                .containsPattern("(?i)ON \\S+a. = \\S+k.;");
        assertThat(Scripts.run(join.formatted("facts", "a"), engine)).containsExactly("10");
        assertThat(Scripts.run(join.formatted("facts", "b"), engine)).containsExactly("20");
        assertThat(Scripts.run(join.formatted("outer_facts", "a"), engine)).containsExactly("40");
    }

    @ParameterizedTest
    @MethodSource(SERVERS)
    void comparesTextExactlyWhateverTheCollation(Server server) throws SQLException {
        String type = switch (server) {
            case DUCKDB, SQLITE -> "TEXT COLLATE NOCASE";
            case H2 -> "VARCHAR_IGNORECASE";
            case POSTGRES -> "TEXT COLLATE loose";
            case MARIADB -> "VARCHAR(9) CHARACTER SET latin1";
        };
        JdbcEngine engine = with(
                server,
                server == Server.POSTGRES
                        ? "CREATE COLLATION loose (provider = icu, locale = '@colStrength=primary', deterministic = false)"
                        : "SELECT 1",
                "CREATE TABLE words (w " + type + ")",
                "INSERT INTO words VALUES ('a'), ('A'), ('B'), ('a')");
        assertThat(Scripts.run("table \"words\" | by w { n = count() }", engine))
                .containsExactly("A,1", "B,1", "a,2");
        assertThat(Scripts.run("table \"words\" | where w != \"A\" | by { least = min(w), n = count() }", engine))
                .containsExactly("B,3");
    }

    @ParameterizedTest
    @MethodSource(SERVERS)
    void findsATableInASchemaAndByAnOddName(Server server) throws SQLException {
        String odd = "a\"b`c'; --";
        JdbcEngine engine = with(
                server,
                "CREATE TABLE " + server.dialect.quote(odd) + " (n INTEGER)",
                "CREATE TABLE totals (n INTEGER)");
        assertThat(Scripts.cells(engine.table(odd).run(engine))).isEmpty();
        assertThat(Scripts.run("table \"totals\" | by rollup(n) { c = count() } | top 1 by c", engine))
                .containsExactly("ALL,0");
        if (server != Server.SQLITE) {
            String schema = "shop_" + ProcessHandle.current().pid();
            JdbcEngine other = with(
                    server,
                    "CREATE SCHEMA " + schema,
                    "CREATE TABLE " + schema + ".t (n INTEGER)",
                    "INSERT INTO " + schema + ".t VALUES (4)");
            assertThat(Scripts.run("table \"" + schema + ".t\"", other)).containsExactly("1,4");
        }
    }

    @ParameterizedTest
    @MethodSource(SERVERS)
    void namesAMissingTableAndAColumnThatItCannotRead(Server server) throws SQLException {
        JdbcEngine engine = with(
                server,
                "CREATE TABLE pictures (id INTEGER, image " + (server == Server.POSTGRES ? "BYTEA" : "BLOB") + ")",
                "INSERT INTO pictures VALUES (1, " + (server == Server.SQLITE ? "X'00'" : "NULL") + ")");
        assertThatThrownBy(() -> engine.table("picturs"))
                .isInstanceOf(QueryException.class)
                .hasMessageMatching("(?i)There is no table `picturs`. Did you mean `pictures`\\?");
        assertThatThrownBy(() -> engine.table("pictures"))
                .isInstanceOf(QueryException.class)
                .hasMessageMatching(
                        "(?i)The column `image` of `pictures` has the type (BLOB|BYTEA|BINARY LARGE OBJECT), .*");
        assertThat(Scripts.run("table \"pictures\" (image text) | by { id = max(id) }", engine))
                .containsExactly("1");
    }

    @Test
    void readsTheOtherTypesOfPostgres() throws SQLException {
        JdbcEngine engine = with(
                Server.POSTGRES,
                "SET TIME ZONE 'Asia/Tokyo'",
                "CREATE TYPE mood AS ENUM ('sad', 'glad')",
                "CREATE TABLE t (a NUMERIC, b REAL, c FLOAT8, d TIMESTAMPTZ, e CHAR(3), f UUID, g mood)",
                "INSERT INTO t VALUES (1.125, 0.1, 'NaN', '2020-01-01 01:00+02', 'x', '00000000-0000-0000-0000-000000000001', 'sad')");
        assertThat(Scripts.run("table \"t\" | derive { known = count(c) }", engine))
                .containsExactly("1,1.125,0.1,null,2019-12-31T23:00:00,x,00000000-0000-0000-0000-000000000001,sad,0");
    }

    @Test
    void readsTheOtherTypesOfDuckDb() throws SQLException {
        JdbcEngine engine = with(
                Server.DUCKDB,
                "SET TimeZone = 'Asia/Tokyo'",
                "CREATE TABLE t (a UBIGINT, b FLOAT, c DOUBLE, d TIMESTAMPTZ, e UTINYINT, f ENUM('sad'), g TIMESTAMP_S)",
                "INSERT INTO t VALUES (18446744073709551615, 0.1, 'Infinity', '2020-01-01 01:00:00+02', 3, 'sad', '2020-01-01 00:00:01')");
        assertThat(Scripts.run("table \"t\" | derive { known = count(c), less = e - e - e }", engine))
                .containsExactly("1,18446744073709551615,0.1,null,2019-12-31T23:00:00,3,sad,2020-01-01T00:00:01,0,-3");
    }

    @Test
    void refusesASqliteColumnThatHoldsAnotherType() throws SQLException {
        JdbcEngine engine =
                with(Server.SQLITE, "CREATE TABLE t (n INTEGER, x)", "INSERT INTO t VALUES (1, 2), ('n/a', 2.5)");
        assertThatThrownBy(() -> engine.table("t"))
                .isInstanceOf(DataException.class)
                .hasMessage(
                        "The column `n` of `t` is integer, but it holds 'n/a'. Mend the data, or declare a type that fits, as with (n text).");
        assertThat(Scripts.run("table \"t\" (n text)", engine)).containsExactly("1,1,2.0", "2,n/a,2.5");
    }

    @ParameterizedTest
    @MethodSource(SERVERS)
    void sumsBeforeAJoinButNotAtThePriceOfAnError(Server server) throws SQLException {
        String rows = IntStream.range(0, 200)
                .mapToObj(row -> "(%s, 3, %s)".formatted(1 + row % 2, row % 2 == 0 ? Long.MAX_VALUE : -Long.MAX_VALUE))
                .collect(Collectors.joining(", "));
        Connection connection = server.connect();
        Server.execute(
                connection,
                "CREATE TABLE shops (shop INTEGER, city INTEGER)",
                "INSERT INTO shops VALUES (1, 7), (2, 7)",
                "CREATE TABLE sales (shop INTEGER, units INTEGER, huge BIGINT)",
                "INSERT INTO sales VALUES " + rows);
        if (server == Server.POSTGRES || server == Server.MARIADB) {
            Server.execute(connection, (server == Server.POSTGRES ? "ANALYZE" : "ANALYZE TABLE") + " shops, sales");
        }
        JdbcEngine engine = Jdbc.engine(connection);
        String script = "table \"sales\" | associate (table \"shops\" dimensions (shop)) | by %s { n = sum(%s) }";
        Query fits = Scripts.query(script.formatted("city", "units"), engine);
        assertThat(Retries.during(
                        () -> assertThat(Scripts.cells(fits.run(engine))).containsExactly("7,600")))
                .isEmpty();
        // Each shop's sum overflows, and the city's does not.
        Query cancels = Scripts.query(script.formatted("city", "huge"), engine);
        assertThat(Scripts.cells(cancels.run(engine))).containsExactly("7,0");
        assertThatThrownBy(() -> Scripts.run(script.formatted("shop", "huge"), engine))
                .hasMessageContaining("overflow");
        if (server != Server.SQLITE) {
            assertThat(engine.explain(fits)).contains("aggregate before join");
            assertThat(engine.explain(cancels)).contains("aggregate before join");
        }
    }

    @ParameterizedTest
    @MethodSource(SERVERS)
    void stepsThatReadAMemberAgainAndAgainDoNotMultiplyTheWork(Server server) throws SQLException {
        JdbcEngine engine =
                with(server, "CREATE TABLE t (k INTEGER, v INTEGER)", "INSERT INTO t VALUES (1, 5), (2, 7)");
        String script = "table \"t\" dimensions (k)" + " | derive { v = v + v - v + k }".repeat(40);
        assertThat(Retries.during(() -> assertThat(Scripts.run(script, engine)).containsExactly("1,45", "2,87")))
                .isEmpty();
    }

    @ParameterizedTest
    @EnumSource(names = {"SQLITE", "POSTGRES", "H2"})
    void takesMoreThanAThousandConditions(Server server) throws SQLException {
        JdbcEngine engine =
                with(server, "CREATE TABLE numbers (n INTEGER)", "INSERT INTO numbers VALUES (1), (1100), (5000)");
        String any = IntStream.range(0, 1200).mapToObj(n -> "n == " + n).collect(Collectors.joining(" or "));
        String none = any.replace("==", "!=").replace(" or ", " and ");
        String script = "table \"numbers\" | where %s | by { n = sum(n) }";
        assertThat(Scripts.run(script.formatted(any), engine)).containsExactly("1101");
        assertThat(Scripts.run(script.formatted(none), engine)).containsExactly("5000");
    }

    @ParameterizedTest
    @MethodSource(SERVERS)
    void comparesDecimalsThatHaveNoCommonType(Server server) throws SQLException {
        String script = "table \"sales\" | where price >= 0.%s | by { n = count() }".formatted("1".repeat(38));
        assertThat(Scripts.run(script, sales(server))).containsExactly("2");
    }

    @Test
    void opensAWideTableOfSqlite() throws SQLException {
        String columns = IntStream.range(0, 600)
                .mapToObj(index -> "c" + index + " INTEGER")
                .collect(Collectors.joining(", "));
        JdbcEngine engine =
                with(Server.SQLITE, "CREATE TABLE wide (" + columns + ")", "INSERT INTO wide (c599) VALUES (4)");
        assertThat(Scripts.run("table \"wide\" | by c0 { n = sum(c599) }", engine))
                .containsExactly("null,4");
    }

    @Test
    void namesADecimalOfSqliteThatDoesNotFit() throws SQLException {
        JdbcEngine engine = with(
                Server.SQLITE,
                "CREATE TABLE summed (p DECIMAL(9, 2))",
                "INSERT INTO summed VALUES (0.1 + 0.2), (7)",
                "CREATE TABLE fine (p DECIMAL(9, 2))",
                "INSERT INTO fine VALUES (1.005)",
                "CREATE TABLE large (p DECIMAL(3, 2))",
                "INSERT INTO large VALUES (10)");
        assertThat(Scripts.run("table \"summed\"", engine)).containsExactly("1,0.30", "2,7.00");
        assertThatThrownBy(() -> engine.table("fine")).hasMessageContainingAll("holds 1.005", "(p double)");
        assertThatThrownBy(() -> engine.table("large")).hasMessageContaining("holds 10");
        assertThat(Scripts.run("table \"fine\" (p double)", engine)).containsExactly("1,1.005");
    }

    @Test
    void namesTheColumnOfADateWithoutEnd() throws SQLException {
        JdbcEngine engine = with(Server.POSTGRES, "CREATE TABLE t (until DATE)", "INSERT INTO t VALUES ('infinity')");
        assertThatThrownBy(() -> Scripts.run("table \"t\"", engine)).hasMessageContaining("the column `until`");
    }

    @Test
    void readsAViewOnceForTheExtremeOfItsDoubles() throws SQLException {
        JdbcEngine engine = with(
                Server.POSTGRES,
                "CREATE VIEW noisy AS SELECT n % 5 AS g, RANDOM() AS x FROM GENERATE_SERIES(1, 50) AS n");
        assertThat(Scripts.run("table \"noisy\" | by g { k = count(where x == max(x)) }", engine))
                .containsExactly("0,1", "1,1", "2,1", "3,1", "4,1");
    }

    @Test
    void printsNoStatementInWhichACubeHidesATable() throws SQLException {
        Query table = sales(Server.SQLITE).table("sales");
        assertThatThrownBy(() -> Sql.of(table.union(table.run().query("sales")), Server.SQLITE.dialect))
                .hasMessageContaining("the database's table and another would both be `sales`");
    }

    @ParameterizedTest
    @MethodSource(SERVERS)
    void readsTheNullsOfATemporaryTableThatHidesAnother(Server server) throws SQLException {
        // H2 has one name space for both.
        assumeTrue(server != Server.H2);
        JdbcEngine engine = with(
                server,
                "CREATE TABLE hidden (k INTEGER NOT NULL)",
                "CREATE TEMPORARY TABLE hidden (k INTEGER)",
                "INSERT INTO hidden VALUES (NULL)");
        assertThat(Scripts.run(
                        "table \"hidden\" | associate (values (k, v) [(null, 5), (1, 6)] dimensions (k)) | by v {}",
                        engine))
                .containsExactly("5");
    }

    @ParameterizedTest
    @MethodSource(SERVERS)
    void readsNoTableThatHasTheNameOfANamedQuery(Server server) throws SQLException {
        String decoy = server.dialect.quote("ranked");
        JdbcEngine engine = with(
                server,
                "CREATE TABLE t (g INTEGER, n INTEGER)",
                "INSERT INTO t VALUES (1, 5), (1, 6)",
                "CREATE TABLE " + decoy + " (n INTEGER)");
        Query query = Scripts.query("table \"t\" dimensions (g, n) | top 1 by n per (g)", engine);
        assertThat(engine.explain(query)).contains("ranked");
        assertThat(Scripts.cells(query.run(engine))).containsExactly("1,6");
    }
}
