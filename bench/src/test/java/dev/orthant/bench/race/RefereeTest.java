package dev.orthant.bench.race;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.model.Type;
import dev.orthant.bench.data.GeneratedColumn;
import dev.orthant.bench.data.GeneratedTable;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RefereeTest {
    private static final GeneratedTable TABLE = new GeneratedTable(
            "t",
            5000,
            List.of(GeneratedColumn.of("k", Type.INTEGER, row -> (long) row)),
            List.of(
                    GeneratedColumn.of("word", Type.TEXT, row -> "é" + row),
                    GeneratedColumn.of(
                            "wide", Type.decimal(30, 2), row -> new BigDecimal(row + "00000000000000000000.25")),
                    GeneratedColumn.of("score", Type.DOUBLE, row -> row == 0 ? 1e30 : row / 7.0)));

    private static Referee referee;

    @BeforeAll
    static void open() throws SQLException {
        referee = new Referee(new MemorySide(), new DuckDbSide(List.of(contest("t", "FROM t"))), 0, first -> 1);
    }

    @AfterAll
    static void close() throws SQLException {
        referee.duckdb().close();
    }

    private static Contest contest(String script, String sql) {
        return new Contest("test", script, List.of(TABLE), Optional.of(sql));
    }

    @ParameterizedTest
    @ValueSource(strings = {"FROM t ORDER BY k DESC", "SELECT * REPLACE (score * (1 + 1e-14) AS score) FROM t"})
    void orderAndLastDigitsDoNotMatter(String sql) throws Exception {
        assertThat(referee.judge(contest("t", sql))).isInstanceOf(RaceOutcome.Timed.class);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "FROM t WHERE k <> 9",
                "SELECT * REPLACE (if(k = 9, 'e9', word) AS word) FROM t",
                "SELECT * REPLACE (if(k = 9, NULL, word) AS word) FROM t",
                "SELECT * REPLACE (if(k = 9, wide + 0.01, wide) AS wide) FROM t",
                "SELECT * REPLACE (if(k = 9, score * 1.0001, score) AS score) FROM t",
                "SELECT * REPLACE (if(k IN (8, 9), 17 - k, k) AS k) FROM t",
                "SELECT * REPLACE (if(k IN (8, 9), (17 - k) / 7, score) AS score) FROM t",
                "SELECT missing FROM t"
            })
    void oneWrongCellOrAnErrorIsFound(String sql) throws Exception {
        assertThat(referee.judge(contest("t", sql))).isInstanceOf(RaceOutcome.Disagreed.class);
    }

    @Test
    void allDiffersFromNull() throws Exception {
        String script = "t | by rollup(k) { n = count() }";
        String sql = "SELECT k, count(*) n, %s k_is_all FROM t GROUP BY ROLLUP (k)";
        assertThat(referee.judge(contest(script, sql.formatted("grouping(k)")))).isInstanceOf(RaceOutcome.Timed.class);
        assertThat(referee.judge(contest(script, sql.formatted("0")))).isInstanceOf(RaceOutcome.Disagreed.class);
    }

    @Test
    void anErrorIsSkippedOnlyIfBothSidesHaveIt() throws Exception {
        String script = "t | select { n = k * 9223372036854775807 }";
        assertThat(referee.judge(contest(script, "SELECT k, k * 9223372036854775807 n FROM t")))
                .isInstanceOf(RaceOutcome.Skipped.class);
        assertThat(referee.judge(contest(script, "SELECT k, k n FROM t"))).isInstanceOf(RaceOutcome.Disagreed.class);
    }
}
