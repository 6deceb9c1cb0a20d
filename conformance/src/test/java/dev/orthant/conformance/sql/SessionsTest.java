package dev.orthant.conformance.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.LimitException;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.sqlgen.Jdbc;
import dev.orthant.sqlgen.JdbcEngine;
import dev.orthant.sqlgen.dialect.Dialect;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the engine promises about the caller's connection. */
class SessionsTest {
    private static final String SERVERS = "dev.orthant.conformance.sql.Server#all";
    private static final String JOIN = """
            table "t" | associate (values (n, w) [(1, 10), (2, 20)] dimensions (n) | by n { w = sum(w) }) on n | by { w = sum(w * 1) }""";
    private static final String OVERFLOW = "values (n) [(9223372036854775807), (3)] | by { total = sum(n) }";
    /** Many millions of millions of rows. */
    private static final String ENDLESS = """
            let a = values (a) [(1), (2000)] dimensions (a) | fill a;
            a | cross join (a | rename a as b) | cross join (a | rename a as c) | cross join (a | rename a as d)
            | where (a + b + c + d) % 7 == a % 3 | by { n = count() }""";

    private static Connection withTable(Server server) throws SQLException {
        Connection connection = server.connect();
        Server.execute(connection, "CREATE TABLE t (n INTEGER)", "INSERT INTO t VALUES (1)");
        return connection;
    }

    /** Asks for each table that a query could have made by its name, since not every database lists its temporary ones. */
    private static void assertNoTemporaryTable(Server server, Connection connection, JdbcEngine engine)
            throws SQLException {
        if (server == Server.MARIADB) {
            Matcher next = Pattern.compile("orthant_(\\d+)_").matcher(engine.explain(Scripts.query(OVERFLOW)));
            assertThat(next.find()).isTrue();
            for (long run = Long.parseLong(next.group(1)), back = 1; back < 9; back++) {
                String select = "SELECT * FROM orthant_" + (run - back) + "_values";
                assertThatThrownBy(() -> Server.execute(connection, select)).hasMessageContaining("doesn't exist");
            }
            return;
        }
        String catalog = switch (server) {
            case SQLITE -> "SELECT name FROM sqlite_temp_master";
            case POSTGRES -> "SELECT relname FROM pg_class WHERE relnamespace = pg_my_temp_schema()";
            default -> "SELECT table_name FROM information_schema.tables WHERE table_name LIKE 'orthant%'";
        };
        try (Statement statement = connection.createStatement();
                ResultSet tables = statement.executeQuery(catalog)) {
            assertThat(tables.next()).isFalse();
        }
    }

    @ParameterizedTest
    @MethodSource(SERVERS)
    void dropsItsTablesAfterSuccessAndFailure(Server server) throws SQLException {
        try (Connection connection = withTable(server)) {
            JdbcEngine engine = Jdbc.engine(connection);
            assertThat(engine.explain(Scripts.query(JOIN, engine))).contains("Temporary table");
            assertThat(Scripts.run(JOIN, engine)).containsExactly("10");
            assertThatThrownBy(() -> Scripts.run(OVERFLOW, engine))
                    .hasMessageContaining("Integer overflow: 9223372036854775810");
            assertThatThrownBy(() -> Scripts.run("values (n) [(1), (2)] dimensions (n) | destroy n", engine))
                    .hasMessageContaining("such as 1 and 2");
            assertThat(connection.getAutoCommit()).isTrue();
            assertNoTemporaryTable(server, connection, engine);
        }
    }

    @ParameterizedTest
    @MethodSource(SERVERS)
    void neitherCommitsNorLosesTheCallersTransaction(Server server) throws SQLException {
        try (Connection connection = withTable(server)) {
            JdbcEngine engine = Jdbc.engine(connection);
            connection.setAutoCommit(false);
            Server.execute(connection, "INSERT INTO t VALUES (2)");
            assertThat(Scripts.run(JOIN, engine)).containsExactly("30");
            assertThatThrownBy(() -> engine.table("missing")).isInstanceOf(QueryException.class);
            if (server != Server.DUCKDB) {
                assertThatThrownBy(() -> Scripts.run(OVERFLOW, engine)).hasMessageContaining("Integer overflow");
            }
            assertThat(Scripts.run(JOIN, engine)).containsExactly("30");
            assertThat(connection.getAutoCommit()).isFalse();
            assertNoTemporaryTable(server, connection, engine);
            connection.rollback();
            assertThat(Scripts.run(JOIN, engine)).containsExactly("10");
        }
    }

    @Test
    void saysSoWhenDuckDbAbortsTheCallersTransaction() throws SQLException {
        try (Connection connection = withTable(Server.DUCKDB)) {
            JdbcEngine engine = Jdbc.engine(connection);
            connection.setAutoCommit(false);
            assertThatThrownBy(() -> Scripts.run(OVERFLOW, engine))
                    .isInstanceOf(DataException.class)
                    .hasMessageContainingAll("out of range", "must be rolled back");
            connection.rollback();
            assertNoTemporaryTable(Server.DUCKDB, connection, engine);
        }
    }

    @ParameterizedTest
    @MethodSource(SERVERS)
    void needsOnlyAReadOnlyConnection(Server server, @TempDir Path folder) throws SQLException {
        String url = switch (server) {
            case DUCKDB, H2, SQLITE -> "jdbc:" + server.name().toLowerCase(Locale.ROOT) + ":" + folder.resolve("data");
            default -> server.url();
        };
        try (Connection writer = DriverManager.getConnection(url)) {
            Server.execute(writer, "CREATE TABLE t (n INTEGER)", "INSERT INTO t VALUES (1)");
        }
        Properties readOnly = new Properties();
        readOnly.putAll(
                switch (server) {
                    case DUCKDB -> Map.of("duckdb.read_only", "true");
                    case H2 -> Map.of("ACCESS_MODE_DATA", "r");
                    case SQLITE -> Map.of("open_mode", "1");
                    case POSTGRES -> Map.of("options", "-c default_transaction_read_only=on");
                    case MARIADB -> Map.of("sessionVariables", "tx_read_only=1");
                });
        try (Connection connection = DriverManager.getConnection(url, readOnly)) {
            assertThatThrownBy(() -> Server.execute(connection, "INSERT INTO t VALUES (2)"))
                    .isInstanceOf(SQLException.class);
            JdbcEngine engine = Jdbc.engine(connection);
            assertThat(Scripts.run("table \"t\" | by rollup(n) { m = median(n) }", engine))
                    .containsExactly("1,1.0", "ALL,1.0");
            assertThat(Scripts.run(JOIN, engine)).containsExactly("10");
        }
    }

    @ParameterizedTest
    @MethodSource(SERVERS)
    void stopsAtItsTimeoutAndWhenInterrupted(Server server) throws SQLException, InterruptedException {
        try (Connection connection = withTable(server)) {
            JdbcEngine engine = Jdbc.engine(connection);
            Query endless = Scripts.query(ENDLESS);
            assertThatThrownBy(() -> endless.run(engine.withTimeout(Duration.ofMillis(700))))
                    .isInstanceOf(LimitException.class)
                    .hasMessage("The query was stopped at its timeout of 0.7 s.");
            CompletableFuture<Throwable> outcome = new CompletableFuture<>();
            Thread thread = new Thread(() -> outcome.complete(catchThrowable(() -> endless.run(engine))));
            thread.start();
            thread.join(700);
            thread.interrupt();
            assertThat(outcome.join()).isInstanceOf(CancellationException.class);
            assertThat(Scripts.run(JOIN, engine)).containsExactly("10");
            assertNoTemporaryTable(server, connection, engine);
        }
    }

    @ParameterizedTest
    @MethodSource(SERVERS)
    void letsThreadsShareAConnection(Server server) throws SQLException {
        try (Connection connection = withTable(server)) {
            JdbcEngine engine = Jdbc.engine(connection);
            Query query = Scripts.query(JOIN, engine);
            assertThat(IntStream.range(0, 8).parallel().mapToObj(unused -> Scripts.cells(query.run(engine))))
                    .containsOnly(List.of("10"));
        }
    }

    @Test
    void borrowsFromADataSourceAndGivesBack() throws SQLException {
        org.h2.jdbcx.JdbcConnectionPool pool = org.h2.jdbcx.JdbcConnectionPool.create(Server.H2.url(), "", "");
        try {
            JdbcEngine engine = Jdbc.engine(pool);
            assertThat(engine.dialect()).isSameAs(Dialect.H2);
            assertThatThrownBy(() -> Scripts.run(OVERFLOW, engine)).isInstanceOf(DataException.class);
            assertThat(Scripts.run("values (n) [(1), (2)] | by { s = sum(n) }", engine))
                    .containsExactly("3");
            assertThat(pool.getActiveConnections()).isZero();
        } finally {
            pool.dispose();
        }
    }

    @Test
    void namesADatabaseThatIsDownAndNeverItsPassword() throws IOException {
        // The port is this test's own, and it hangs up on whoever calls.
        try (java.net.ServerSocket down =
                new java.net.ServerSocket(0, 1, java.net.InetAddress.getByAddress(new byte[] {127, 0, 0, 1}))) {
            Thread refuser = new Thread(() -> {
                try {
                    while (true) {
                        down.accept().close();
                    }
                } catch (IOException closed) {
                    // The test is over.
                }
            });
            refuser.start();
            String place = "127.0.0.1:" + down.getLocalPort() + "/shop";
            Properties login = new Properties();
            login.setProperty("password", "hunter2");
            for (String url : List.of(
                    "jdbc:postgresql://" + place + "?user=ann&password=hunter2",
                    "jdbc:postgresql://ann:hunter2@" + place,
                    "jdbc:unknown://" + place + ";PWD=hunter2")) {
                assertThatThrownBy(() -> Jdbc.open(url, login))
                        .isInstanceOf(OrthantException.class)
                        .hasMessageContaining(place)
                        .hasMessageNotContaining("hunter2")
                        .hasNoCause();
            }
        }
    }

    @Test
    void namesADatabaseThatHasGone() throws SQLException {
        Connection connection = withTable(Server.POSTGRES);
        JdbcEngine engine = Jdbc.engine(connection);
        Query table = engine.table("t");
        connection.close();
        assertThatThrownBy(() -> table.run(engine))
                .isInstanceOf(DataException.class)
                .hasMessageStartingWith("PostgreSQL cannot be reached");
    }

    @Test
    void leavesPostgresPlanningAsTheCallerSetIt() throws SQLException {
        try (Connection connection = Server.POSTGRES.connect()) {
            Server.execute(connection, "CREATE VIEW settings AS SELECT current_setting('plan_cache_mode') AS mode");
            connection.setAutoCommit(false);
            assertThat(Scripts.run("table \"settings\" | by mode {}", Jdbc.engine(connection)))
                    .containsExactly("force_custom_plan");
            try (ResultSet mode = connection.createStatement().executeQuery("SHOW plan_cache_mode")) {
                assertThat(mode.next()).isTrue();
                assertThat(mode.getString(1)).isEqualTo("auto");
            }
        }
    }

    @Test
    void connectsAgainAfterTheConnectionIsLost() throws SQLException {
        String url = Server.POSTGRES.url();
        Query query = Scripts.query("values (n) [(1), (2)] | by { n = sum(n) }");
        JdbcEngine engine = Jdbc.open(url + "&ApplicationName=doomed", new Properties());
        try (engine;
                Connection other = DriverManager.getConnection(url)) {
            Server.execute(
                    other,
                    "SELECT pg_terminate_backend(pid, 10000) FROM pg_stat_activity WHERE application_name = 'doomed'");
            assertThatThrownBy(() -> query.run(engine)).isInstanceOf(DataException.class);
            assertThat(Scripts.cells(query.run(engine))).containsExactly("3");
        }
        assertThatThrownBy(() -> query.run(engine)).hasMessageContaining("closed");
    }
}
