package dev.orthant.bench.cliff;

import dev.orthant.bench.harness.Ratios;
import dev.orthant.bench.harness.Section;
import dev.orthant.bench.race.Contest;
import dev.orthant.bench.race.RaceOutcome;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Prints each outcome as it comes, and at the end what deserves a look. */
public final class CliffReport {
    private static final double CLIFF_RATIO = 0.8;
    private static final double CLIFF_MILLIS = 5;
    private static final int WORST_SHOWN = 20;

    private record TimedContest(Contest contest, RaceOutcome.Timed timed) {}

    private final Ratios ratios = new Ratios();
    private final List<TimedContest> entries = new ArrayList<>();
    private final List<String> findings = new ArrayList<>();
    private int skipped;

    public void add(Contest contest, RaceOutcome outcome) {
        if (outcome instanceof RaceOutcome.Timed timed) {
            entries.add(new TimedContest(contest, timed));
            ratios.report(
                    contest.name(),
                    timed.times(),
                    String.format(Locale.ROOT, " %9d  %s", timed.cells(), contest.script()));
        } else if (outcome instanceof RaceOutcome.Skipped skip) {
            skipped++;
            Section.print("%-26s skipped, as %s  %s", contest.name(), skip.reason(), contest.script());
        } else if (outcome instanceof RaceOutcome.Disagreed disagreed) {
            findings.add(contest.name() + ": " + disagreed.difference() + "\n    " + contest.script());
            Section.print("%-26s DISAGREES: %s  %s", contest.name(), disagreed.difference(), contest.script());
        }
    }

    /** Prints the summary, and tells whether the two sides always agreed. */
    public boolean finish() {
        System.out.println("\nThe worst ratios");
        Ratios worst = new Ratios();
        entries.stream()
                .sorted(Comparator.comparingDouble(entry -> entry.timed.ratio()))
                .limit(WORST_SHOWN)
                .forEach(entry ->
                        worst.report(entry.contest.name(), entry.timed.times(), "  " + entry.contest.script()));
        System.out.println();
        ratios.printSummary();
        long cliffs = entries.stream()
                .map(TimedContest::timed)
                .filter(timed -> timed.ratio() < CLIFF_RATIO && timed.orthant() - timed.duckdb() > CLIFF_MILLIS)
                .count();
        Section.print(
                "%d timed, of which %d are under %.1f and more than %.0f ms behind; %d skipped; %d disagree",
                entries.size(), cliffs, CLIFF_RATIO, CLIFF_MILLIS, skipped, findings.size());
        findings.forEach(System.out::println);
        return findings.isEmpty();
    }
}
