package dev.orthant.cli.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.cli.Main;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** In a process of its own, where any log would show. Spark is slow to start, so one shell takes every question. */
class SparkCommandTest {
    private static final String ENTRIES = """
            table "parquet.sales.parquet" | by rollup(k) { n = sum(n) } | sort n desc
            table "absent"
            table "shop.PUBLIC.STOCK" dimensions (K) | by { left_over = sum(N) }
            :explain table "parquet.sales.parquet" | by k { n = sum(n) }
            """;

    @Test
    void theShellReadsSparksTablesInSilenceAndLeavesNoFiles(@TempDir Path folder, @TempDir Path aside)
            throws Exception {
        Path sales = folder.resolve("sales.parquet");
        String shop = "jdbc:h2:" + aside.resolve("shop");
        execute("jdbc:duckdb:", "COPY (FROM (VALUES ('a', 1), ('a', 2), ('b', 4)) AS t(k, n)) TO '" + sales + "'");
        execute(shop, "CREATE TABLE stock (k INT, n INT); INSERT INTO stock VALUES (1, 10), (2, 20)");
        Path temporary = Files.createDirectory(aside.resolve("temporary"));
        Path out = aside.resolve("out");
        Path err = aside.resolve("err");
        Process shell = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:+IgnoreUnrecognizedVMOptions",
                        "--sun-misc-unsafe-memory-access=allow",
                        "--enable-native-access=ALL-UNNAMED",
                        "-Djava.io.tmpdir=" + temporary,
                        "-Dspark.sql.catalog.shop=org.apache.spark.sql.execution.datasources.v2.jdbc.JDBCTableCatalog",
                        "-Dspark.sql.catalog.shop.url=" + shop,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "shell",
                        "--engine=spark",
                        "--master=local[2]",
                        "--format=csv")
                .directory(folder.toFile())
                .redirectInput(Files.writeString(aside.resolve("in"), ENTRIES).toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            assertThat(shell.waitFor(3, TimeUnit.MINUTES)).isTrue();
        } finally {
            shell.destroyForcibly();
        }
        assertThat(Files.readAllLines(err)).hasSize(3).first().asString().contains("There is no table `absent`");
        assertThat(out).content().startsWith("k,n\nALL,7\nb,4\na,3\n").contains("left_over\n30\n", "GROUP BY `k`");
        assertThat(shell.exitValue()).isEqualTo(1);
        assertThat(folder.toFile().list()).containsExactly("sales.parquet");
        assertThat(temporary).isEmptyDirectory();
    }

    private static void execute(String url, String sql) throws Exception {
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }
}
