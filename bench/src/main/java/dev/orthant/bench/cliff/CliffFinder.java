package dev.orthant.bench.cliff;

import dev.orthant.bench.harness.Ratios;
import dev.orthant.bench.harness.Section;
import dev.orthant.bench.harness.Stopwatch;
import dev.orthant.bench.race.Contest;
import dev.orthant.bench.race.DuckDbSide;
import dev.orthant.bench.race.MemorySide;
import dev.orthant.bench.race.Referee;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Races generated queries against DuckDB, which runs the SQL that Orthant writes for them. */
public final class CliffFinder {
    public static final String USAGE = "cliffs [--seed N] [--seconds S] [--queries N] [--rows N] [--only REGEX]";

    private static final int LEAST_ROWS = 1000;
    private static final double WARM_UP_MILLIS = 400;

    /**
     * What to run.
     *
     * @param seconds no query starts after this time, which does not count loading DuckDB's tables
     * @param only is searched for in a query's name and script, with a space between them
     */
    private record Settings(long seed, long seconds, int queries, int rows, Pattern only) {
        static Settings parse(List<String> arguments) {
            Map<String, String> options = new HashMap<>();
            for (int index = 0; index < arguments.size(); index += 2) {
                String option = arguments.get(index);
                if (!USAGE.contains("[" + option + " ") || index + 1 == arguments.size()) {
                    throw new IllegalArgumentException("Expected an option and its value at " + option + ".");
                }
                options.put(option, arguments.get(index + 1));
            }
            Settings settings = new Settings(
                    Long.parseLong(options.getOrDefault("--seed", "1")),
                    Long.parseLong(options.getOrDefault("--seconds", String.valueOf(Long.MAX_VALUE))),
                    Integer.parseInt(options.getOrDefault("--queries", "300")),
                    Integer.parseInt(options.getOrDefault("--rows", "5000000")),
                    Pattern.compile(options.getOrDefault("--only", "")));
            if (settings.rows < LEAST_ROWS) {
                throw new IllegalArgumentException("--rows is at least " + LEAST_ROWS + ".");
            }
            return settings;
        }
    }

    private CliffFinder() {}

    /** Gives the exit code: 1 if the two sides disagree on a query, and 2 for wrong arguments. */
    public static int run(List<String> arguments) throws Exception {
        Settings settings;
        try {
            settings = Settings.parse(arguments);
        } catch (IllegalArgumentException wrong) {
            System.err.println(wrong.getMessage() + "\nUsage: " + USAGE);
            return 2;
        }
        List<Contest> contests = IntStream.range(0, settings.queries)
                .mapToObj(index -> CliffQueries.query(settings.seed, index, settings.rows))
                .filter(contest -> settings.only
                        .matcher(contest.name() + " " + contest.script())
                        .find())
                .toList();
        Section.print(
                "%d queries of seed %d on %,d rows, %d threads for each side",
                contests.size(), settings.seed, settings.rows, Stopwatch.THREADS);
        Section.print("%s %9s", Ratios.heading("Query"), "cells");
        CliffReport report = new CliffReport();
        try (DuckDbSide duckdb = new DuckDbSide(contests)) {
            Referee referee = new Referee(new MemorySide(), duckdb, WARM_UP_MILLIS, CliffFinder::rounds);
            long start = System.nanoTime();
            for (Contest contest : contests) {
                if ((System.nanoTime() - start) / 1e9 >= settings.seconds) {
                    System.out.println("The time is up.");
                    break;
                }
                report.add(contest, referee.judge(contest));
            }
        }
        return report.finish() ? 0 : 1;
    }

    /** Short queries are the noisiest, and the cheapest to repeat. */
    private static int rounds(double firstMillis) {
        return firstMillis < 40 ? 9 : firstMillis < 100 ? 5 : firstMillis < 800 ? 3 : 1;
    }
}
