package dev.orthant.bench.race;

/** How a contest ended. */
public sealed interface RaceOutcome {
    /** The results are the same. The times are medians, in milliseconds. */
    record Timed(double orthant, double duckdb, long cells) implements RaceOutcome {
        public double ratio() {
            return duckdb / orthant;
        }

        public double[] times() {
            return new double[] {orthant, duckdb};
        }
    }

    /** There is nothing to compare, through no fault of either side. */
    record Skipped(String reason) implements RaceOutcome {}

    /** The results differ, or only one side gave an error. */
    record Disagreed(String difference) implements RaceOutcome {}
}
