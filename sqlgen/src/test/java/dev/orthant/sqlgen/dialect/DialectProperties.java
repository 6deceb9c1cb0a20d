package dev.orthant.sqlgen.dialect;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Names and literals, which are where a user's text enters a statement. */
class DialectProperties {
    private static final Map<Dialect, String> EMBEDDED =
            Map.of(Dialect.H2, "jdbc:h2:mem:", Dialect.SQLITE, "jdbc:sqlite::memory:");

    @Provide
    Arbitrary<String> awkwardTexts() {
        return Arbitraries.of(
                        "'",
                        "\"",
                        "`",
                        "\\",
                        "\n",
                        "\t",
                        "--",
                        "/*",
                        ";",
                        "?",
                        "{0}",
                        "$1",
                        " ",
                        "a",
                        "é",
                        "\uD83D\uDE00")
                .list()
                .ofMaxSize(8)
                .map(pieces -> String.join("", pieces));
    }

    @Property(tries = 100, seed = "1")
    void aDatabaseReadsBackAnyTextAndAnyName(@ForAll("awkwardTexts") String text) throws SQLException {
        for (Dialect dialect : List.of(Dialect.H2, Dialect.SQLITE)) {
            String sql = "SELECT " + dialect.literal(text) + " AS " + dialect.quote("c" + text);
            try (Connection connection = DriverManager.getConnection(EMBEDDED.get(dialect));
                    Statement statement = connection.createStatement();
                    ResultSet row = statement.executeQuery(sql)) {
                assertThat(row.next()).isTrue();
                assertThat(row.getString(1)).as(sql).isEqualTo(text);
                assertThat(row.getMetaData().getColumnLabel(1)).as(sql).isEqualTo("c" + text);
            }
        }
    }

    @Example
    void aQuoteInANameIsDoubled() {
        for (Dialect dialect : List.of(Dialect.POSTGRES, Dialect.DUCKDB, Dialect.H2)) {
            assertThat(dialect.quote("a\"b`c")).isEqualTo("\"a\"\"b`c\"");
        }
        for (Dialect dialect : List.of(Dialect.MARIADB, Dialect.SQLITE, Dialect.SPARK)) {
            assertThat(dialect.quote("a\"b`c")).isEqualTo("`a\"b``c`");
        }
    }

    /** Whether a backslash escapes depends on a setting of the server, so none stands between quotes. */
    @Example
    void aBackslashIsWrittenAsItsCode() {
        assertThat(Dialect.POSTGRES.literal("it's\\")).isEqualTo("('it''s' || CHR(92))");
        assertThat(Dialect.MARIADB.literal("it's\\"))
                .contains("'it''s'", "CHAR(92 ")
                .doesNotContain("\\");
    }

    @Example
    void sparkGetsNoQuoteAndNoVariableInsideAText() {
        assertThat(Dialect.SPARK.literal("it's ${x}\\")).isEqualTo("'it\\u0027s \\u0024{x}\\\\'");
    }

    @Example
    void otherValuesAreWrittenInTheTypesThatTheDatabaseHas() {
        List<Object> values = List.of(true, 0.5, LocalDate.of(2020, 2, 29), LocalDateTime.of(2020, 2, 29, 1, 2, 3));
        assertThat(values.stream().map(Dialect.POSTGRES::literal))
                .containsExactly(
                        "TRUE",
                        "CAST(0.5e0 AS DOUBLE PRECISION)",
                        "DATE '2020-02-29'",
                        "TIMESTAMP '2020-02-29 01:02:03'");
        assertThat(values.stream().map(Dialect.SQLITE::literal))
                .containsExactly("1", "0.5e0", "'2020-02-29'", "'2020-02-29 01:02:03'");
    }

    @Example
    void aDialectKnowsTheTextsThatItsDatabaseWouldChange() {
        assertThat(Dialect.H2.holds("a\0")).isTrue();
        assertThat(Dialect.POSTGRES.holds("a\0")).isFalse();
        assertThat(Dialect.H2.holds("\uD83D")).isFalse();
        assertThat(Dialect.MARIADB.holds("x".repeat(255))).isTrue();
        assertThat(Dialect.MARIADB.holds("x".repeat(256))).isFalse();
    }
}
