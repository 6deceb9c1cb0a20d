package dev.orthant.bench.outside;

import static java.util.Objects.requireNonNull;

import dev.orthant.bench.harness.Ratios;
import dev.orthant.bench.harness.Section;
import dev.orthant.bench.harness.Stopwatch;
import dev.orthant.bench.race.Contest;
import dev.orthant.bench.race.DuckDbSide;
import dev.orthant.bench.race.MemorySide;
import dev.orthant.bench.race.RaceOutcome;
import dev.orthant.bench.race.Referee;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The queries of one benchmark beside DuckDB, which runs the benchmark's own SQL. */
public final class OutsideSection extends Section {
    private static final double TIMED_MILLIS = 3000;

    private final List<Contest> contests;
    private final boolean withPolars;
    private final Ratios ratios = new Ratios();
    private Map<String, PolarsPeer.Timing> polars = Map.of();

    /** It holds the data of both sides, from the first row to the last. */
    private @Nullable Referee referee;

    private OutsideSection(String name, String title, List<Contest> contests, boolean withPolars) {
        super(name, Ratios.heading(title));
        this.contests = contests;
        this.withPolars = withPolars;
        contests.forEach(contest -> rows.put(contest.name(), () -> measure(contest)));
    }

    public static Section groupBy() {
        return new OutsideSection(
                "groupby", "db-benchmark, group-by", GroupByQuestions.all(GroupByQuestions.ROWS), true);
    }

    public static Section joins() {
        return new OutsideSection("joins", "db-benchmark, joins", JoinQuestions.all(JoinQuestions.ROWS), true);
    }

    public static Section starSchema() {
        return new OutsideSection("ssb", "Star Schema Benchmark", StarQueries.all(StarSchema.ROWS), false);
    }

    private Referee referee() throws Exception {
        if (referee == null) {
            List<Contest> wanted = contests.stream()
                    .filter(contest -> rows.containsKey(contest.name()))
                    .toList();
            DuckDbSide duckdb = new DuckDbSide(wanted);
            referee = new Referee(
                    new MemorySide(),
                    duckdb,
                    2 * Stopwatch.WARM_UP_MILLIS,
                    first -> (int) Math.max(3, Math.min(25, TIMED_MILLIS / first)) | 1);
            polars = withPolars ? PolarsPeer.time(wanted, duckdb.database()) : Map.of();
        }
        return referee;
    }

    private void measure(Contest contest) throws Exception {
        RaceOutcome outcome = referee().judge(contest);
        if (!(outcome instanceof RaceOutcome.Timed timed)) {
            throw new IllegalStateException(contest.name() + ": " + outcome);
        }
        PolarsPeer.Timing third = polars.get(contest.name());
        if (third != null && third.rows() != timed.cells()) {
            throw new IllegalStateException(
                    contest.name() + ": Polars has " + third.rows() + " rows, not " + timed.cells());
        }
        String remark = third == null
                ? ""
                : String.format(
                        Locale.ROOT,
                        "   Polars %8.1f ms, ratio %5.2f",
                        third.millis(),
                        third.millis() / timed.orthant());
        ratios.report(contest.name(), timed.times(), remark);
    }

    @Override
    public void finish() throws SQLException {
        ratios.printSummary();
        requireNonNull(referee).duckdb().close();
        referee = null;
    }
}
