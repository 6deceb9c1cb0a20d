package dev.orthant.bench.race;

import dev.orthant.algebra.Cube;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.bench.harness.Stopwatch;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleToIntFunction;
import java.util.function.Supplier;

/**
 * Runs a contest once on each side and compares the results. Then it warms both up and times them in turns.
 *
 * @param warmUpMillis how long the two run together, the first round included, before any time counts
 * @param rounds how many rounds to time, given the milliseconds of the first
 */
public record Referee(MemorySide memory, DuckDbSide duckdb, double warmUpMillis, DoubleToIntFunction rounds) {
    private static final RaceOutcome TOO_SLOW = new RaceOutcome.Skipped("DuckDB ran out of time");

    public RaceOutcome judge(Contest contest) throws Exception {

        DuckDbSide.PeerQuery query;
        double theirs;
        try {
            Optional<DuckDbSide.PeerQuery> translated = duckdb.translate(contest);
            if (translated.isEmpty()) {
                return new RaceOutcome.Skipped("it does not run wholly in SQL");
            }
            query = translated.get();
            theirs = duckdb.time(query);
        } catch (SQLTimeoutException tooSlow) {
            return TOO_SLOW;
        } catch (SQLException | OrthantException error) {
            return afterPeerError(contest, error);
        }
        try {
            return race(memory.prepare(contest), query, theirs);
        } catch (SQLTimeoutException inALaterRound) {
            return TOO_SLOW;
        } catch (RuntimeException error) {
            return new RaceOutcome.Disagreed("only Orthant fails: " + firstLine(error));
        }
    }

    private RaceOutcome race(Supplier<Cube> ours, DuckDbSide.PeerQuery query, double theirs) throws Exception {
        long start = System.nanoTime();
        Cube answer = ours.get();
        ResultReader.readAll(answer);
        double first = theirs + (System.nanoTime() - start) / 1e6;
        int count = rounds.applyAsInt(first);
        ResultDigest digest = ResultDigest.of(answer);
        Optional<String> difference = digest.difference(duckdb.digest(query));
        if (difference.isPresent()) {
            return new RaceOutcome.Disagreed(difference.get());
        }
        for (double spent = first; spent < warmUpMillis; ) {
            spent += Stopwatch.once(() -> ResultReader.readAll(ours.get())) + duckdb.time(query);
        }
        List<double[]> times = new ArrayList<>();
        while (times.size() < count) {
            times.add(new double[] {Stopwatch.once(() -> ResultReader.readAll(ours.get())), duckdb.time(query)});
        }
        double[] medians = Stopwatch.medians(times);
        return new RaceOutcome.Timed(medians[0], medians[1], digest.cells());
    }

    private RaceOutcome afterPeerError(Contest contest, Exception theirs) {
        try {
            ResultReader.readAll(memory.prepare(contest).get());
            return new RaceOutcome.Disagreed("only DuckDB fails: " + firstLine(theirs));
        } catch (OrthantException ours) {
            return new RaceOutcome.Skipped("both refuse it: " + firstLine(ours));
        }
    }

    private static String firstLine(Exception error) {
        return error.toString().lines().findFirst().orElseThrow();
    }
}
