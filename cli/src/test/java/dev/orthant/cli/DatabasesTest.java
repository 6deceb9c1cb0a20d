package dev.orthant.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DatabasesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"duckdb", "h2", "sqlite"})
    void aBundledEngineNeedsNoSetUp(String engine) {
        String script = "values (k, n) [('a', 1), ('a', 2), ('b', 4)] | by rollup(k) { n = sum(n) } | sort n desc";
        assertThat(Run.in(folder, "run", "-e", script, "--engine", engine, "--format", "csv"))
                .isEqualTo(Run.printed("k,n\nALL,7\nb,4\na,3\n"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"jdbc:postgresql:shop", "jdbc:mariadb://localhost/shop"})
    void theDriversForServersAreBundled(String url) throws SQLException {
        assertThat(DriverManager.getDriver(url).acceptsURL(url)).isTrue();
    }

    @Test
    void theLoginComesFromTheEnvironmentAndIsNeverShown() throws SQLException {
        String url = "jdbc:h2:" + folder.resolve("shop");
        try (Connection connection = DriverManager.getConnection(url, "me", "sesame");
                Statement statement = connection.createStatement()) {
            statement.execute("CREATE TABLE sales (k VARCHAR(9), n INT); INSERT INTO sales VALUES ('a', 1), ('b', 2)");
        }
        String[] call = {
            "run", "-e", "table 'sales' dimensions (k) | by { n = sum(n) }", "--engine", url, "--format", "csv"
        };
        assertThat(Run.of(folder, "", Map.of("ORTHANT_USER", "me", "ORTHANT_PASSWORD", "sesame"), call))
                .isEqualTo(Run.printed("n\n3\n"));
        Run refused = Run.of(folder, "", Map.of("ORTHANT_USER", "me", "ORTHANT_PASSWORD", "barley"), call);
        assertThat(refused.status()).isEqualTo(1);
        assertThat(refused.err()).containsIgnoringCase("password").doesNotContain("barley", "Exception");
        assertThat(Run.in(folder, call).err()).contains("ORTHANT_USER and ORTHANT_PASSWORD");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "run a jdbc:h2:mem:;PASSWORD=barley",
                "run a --engin=jdbc:h2:mem:;PASSWORD=barley",
                "run a --engine postgres://me:barley@localhost/shop",
                "run a --engine h2 --engine jdbc:h2:mem:;PASSWORD=barley"
            })
    void aWrongCallShowsNoPassword(String call) {
        Run run = Run.in(folder, call.split(" "));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).doesNotContain("barley");
    }

    @Test
    void aLoginBeforeTheHostIsSentToTheEnvironment() {
        Run run = Run.in(folder, "shell", "--engine", "jdbc:postgresql://me:barley@localhost/shop");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("ORTHANT_PASSWORD").doesNotContain("barley");
    }

    @Test
    void aMasterIsCheckedBeforeSparkIsLookedFor() {
        String script = "values (n) [(1)]";
        Run stray = Run.in(folder, "run", "-e", script, "--master", "local[2]");
        assertThat(stray.status()).isEqualTo(2);
        assertThat(stray.err()).contains("needs --engine spark");
        Run wrong = Run.in(folder, "run", "-e", script, "--engine", "spark", "--master", "local[0]");
        assertThat(wrong.status()).isEqualTo(2);
        assertThat(wrong.err()).contains("--master takes local");
        Run absent = Run.in(folder, "run", "-e", script, "--engine", "spark", "--master", "local[2]");
        assertThat(absent.status()).isEqualTo(1);
        assertThat(absent.err()).contains("Spark is not on the class path");
    }

    @Test
    void aTableNeedsADatabase() {
        assertThat(Run.in(folder, "run", "-e", "table 't'").err()).contains("`table` needs a database", "--engine");
    }

    @Test
    void printedSqlRunsOnTheTableNamedLikeTheFile() throws IOException, SQLException {
        Files.writeString(folder.resolve("sales.csv"), "k,n\na,1\n");
        Run run = Run.in(
                folder,
                "sql",
                "-e",
                "load 'sales.csv' | by k { n = sum(n) } | sort n desc | limit 1",
                "--dialect",
                "duckdb");
        try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
                Statement statement = connection.createStatement()) {
            statement.execute("CREATE TABLE sales AS FROM (VALUES ('a', 1), ('b', 2), ('b', 3)) AS t(k, n)");
            try (ResultSet rows = statement.executeQuery(run.out())) {
                assertThat(rows.next()).isTrue();
                assertThat(rows.getString("k") + rows.getLong("n")).isEqualTo("b5");
                assertThat(rows.next()).isFalse();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"duckdb", "sqlite", "h2"})
    void aMistypedFileIsNotCreated(String driver) {
        Run run = Run.in(
                folder, "run", "-e", "table 'sales'", "--engine", "jdbc:" + driver + ":" + folder.resolve("shpo.db"));
        assertThat(run.err()).contains("shpo.db").doesNotContain("no table");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aFileOfDuckDbIsSharedWithOtherReaders() throws SQLException {
        String url = "jdbc:duckdb:" + folder.resolve("shop.duckdb");
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            statement.execute("CREATE TABLE sales AS SELECT 2 AS n");
        }
        Properties readOnly = new Properties();
        readOnly.setProperty("duckdb.read_only", "true");
        try (Connection reader = DriverManager.getConnection(url, readOnly)) {
            assertThat(reader.isReadOnly()).isTrue();
            String script = "table 'sales' | union (values (n) [(3)]) | by { n = sum(n) }";
            assertThat(Run.in(folder, "run", "-e", script, "--engine", url, "--format", "csv"))
                    .isEqualTo(Run.printed("n\n5\n"));
        }
    }
}
