package dev.orthant.bench.outside;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.bench.race.Contest;
import dev.orthant.bench.race.DuckDbSide;
import dev.orthant.bench.race.MemorySide;
import dev.orthant.bench.race.RaceOutcome;
import dev.orthant.bench.race.Referee;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class OutsideQueriesTest {
    private static final int ROWS = 20_000;

    /** The cells of each result, which must be the same on both sides. */
    private static List<Long> cells(List<Contest> contests) throws Exception {
        List<Long> cells = new ArrayList<>();
        try (DuckDbSide duckdb = new DuckDbSide(contests)) {
            Referee referee = new Referee(new MemorySide(), duckdb, 0, first -> 1);
            for (Contest contest : contests) {
                assertThat(referee.judge(contest))
                        .as(contest.name())
                        .isInstanceOfSatisfying(RaceOutcome.Timed.class, timed -> cells.add(timed.cells()));
            }
        }
        return cells;
    }

    @Test
    void nineInTenKeysOfAJoinMatch() throws Exception {
        List<Long> cells = cells(JoinQuestions.all(ROWS));
        assertThat(cells.get(0)).isBetween(17_500L, 18_500L);
        assertThat(cells.get(2)).isEqualTo(ROWS);
        assertThat(cells.get(3)).isEqualTo(cells.get(1));
        assertThat(cells.get(4)).isEqualTo(18_000);
    }

    @Test
    void theStarQueriesAgreeWithTheirSql() throws Exception {
        List<Long> cells = cells(StarQueries.all(ROWS));
        assertThat(cells).hasSize(13);
        // Seven years by five nations.
        assertThat(cells.get(10)).isEqualTo(35);
    }
}
