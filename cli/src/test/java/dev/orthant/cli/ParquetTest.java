package dev.orthant.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ParquetTest {
    @TempDir
    Path folder;

    private void write(String name, String query) throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
                Statement statement = connection.createStatement()) {
            String path = folder.resolve(name).toString().replace("'", "''");
            statement.execute("COPY (" + query + ") TO '" + path + "' (FORMAT parquet)");
        }
    }

    private Run csv(String script) {
        return Run.in(folder, "run", "-e", script, "--format", "csv");
    }

    @Test
    void everyTypeKeepsItsValue() throws SQLException {
        write("t.parquet", """
                SELECT true AS b, 7::TINYINT AS i, 18446744073709551615::UBIGINT AS u, 1.50::DECIMAL(9, 2) AS "a ""price""\",
                  0.1::FLOAT AS f, 'NaN'::DOUBLE AS nan, '007' AS t, DATE '1500-02-28' AS d,
                  TIMESTAMP '2024-03-31 02:30:00.123456' AS ts, TIMESTAMPTZ '2024-01-01 00:30:00+01' AS z, NULL::DATE AS n
                """);
        assertThat(csv("load 't.parquet'")).isEqualTo(Run.printed("""
                row,b,i,u,"a ""price""\",f,nan,t,d,ts,z,n
                1,true,7,18446744073709551615,1.50,0.1,,007,1500-02-28,2024-03-31T02:30:00.123456,2023-12-31T23:30:00,
                """));
    }

    @Test
    void inSqlAFileIsTheTableOfItsName() throws SQLException, IOException {
        Files.createDirectory(folder.resolve("old"));
        write("cube.parquet", "SELECT 123 AS n");
        write("old/cube.parquet", "SELECT 456 AS n");
        assertThat(Run.in(folder, "sql", "--dialect", "duckdb", "-e", "load 'cube.parquet' | by { s = sum(n) }")
                        .out())
                .contains("FROM \"cube\"")
                .doesNotContain("123");
        assertThat(Run.in(
                                folder,
                                "sql",
                                "--dialect",
                                "duckdb",
                                "-e",
                                "load 'cube.parquet' | union load 'old/cube.parquet'")
                        .err())
                .contains("\"cube.parquet\" and \"old/cube.parquet\" would both be `cube`");
    }

    @Test
    void rowsKeepTheirOrder() throws SQLException {
        write("t.parquet", "SELECT 200000 - range AS n FROM range(200000)");
        assertThat(csv("load 't.parquet' | by { right = count(where row + n == 200001) }"))
                .isEqualTo(Run.printed("right\n200000\n"));
    }

    @Test
    void aNameIsNoPattern() throws SQLException {
        write("it's [1]*.parquet", "SELECT 1 AS n");
        write("it's 1.parquet", "SELECT 2 AS n");
        assertThat(csv("load \"it's [1]*.parquet\" (n decimal(3, 1)) dimensions (n)"))
                .isEqualTo(Run.printed("n\n1.0\n"));
    }

    @Test
    void whatACubeCannotHoldIsNamed() throws SQLException, IOException {
        write("t.parquet", "SELECT [1, 2] AS tags");
        assertThat(csv("load 't.parquet'").err()).contains("`tags` is INTEGER[]", "(tags text)");
        assertThat(csv("load 't.parquet' (tags text)")).isEqualTo(Run.printed("row,tags\n1,\"[1, 2]\"\n"));
        Files.writeString(folder.resolve("bad.parquet"), "a,b\n1,2\n");
        assertThat(csv("load 'bad.parquet'").err())
                .contains("\"bad.parquet\" cannot be read as Parquet")
                .doesNotContain("Exception");
        assertThat(csv("load 'none.parquet'").err()).contains("There is no file none.parquet");
    }

    @Test
    void aSavedCubeIsLoadedByTheNextStatement() throws SQLException {
        write("t.parquet", "FROM (VALUES ('a', 1), ('b', 2)) AS t(k, n)");

        assertThat(csv("load 't.parquet' | by rollup(k) { n = sum(n) } | save 't.parquet'; load 't.parquet'"))
                .isEqualTo(Run.printed("k,n\na,1\nb,2\nALL,3\n"));
        assertThat(csv("load 't.parquet' | sort n desc | limit 1 | save 'best.parquet'; load 'best.parquet'"))
                .isEqualTo(Run.printed("k,n\nALL,3\n"));
        assertThat(csv("load 't.parquet' | pivot k | save 'wide.parquet'").err())
                .contains("keeps cells, and no layout");
    }

    @Test
    void describeGivesEachColumn() throws SQLException {
        write("t.parquet", "FROM (VALUES (5), (9), (9), (NULL)) AS t(n)");
        assertThat(Run.in(folder, "describe", "t.parquet").out())
                .startsWith("t.parquet: 4 rows, 1 column\n  format: Parquet\n")
                .containsPattern("n\\W+integer\\W+1\\W+2\\W+5\\W+9");
    }
}
