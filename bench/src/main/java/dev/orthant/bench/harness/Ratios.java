package dev.orthant.bench.harness;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Rows of times beside DuckDB's, and their summary. A ratio is how many times DuckDB's speed Orthant has. */
public final class Ratios {
    private final List<Double> ratios = new ArrayList<>();

    public static String heading(String title) {
        return String.format("%-26s %10s %10s %7s", title, "Orthant ms", "DuckDB ms", "ratio");
    }

    /** Prints a row, given the times of Orthant and DuckDB. */
    public void report(String name, double[] times) {
        report(name, times, "");
    }

    public void report(String name, double[] times, String remark) {
        double ratio = times[1] / times[0];
        ratios.add(ratio);
        Section.print("%-26s %10.1f %10.1f %7.2f%s", name, times[0], times[1], ratio, remark);
    }

    public void printSummary() {
        if (ratios.size() > 1) {
            double mean =
                    Math.exp(ratios.stream().mapToDouble(Math::log).average().orElseThrow());
            Section.print("%-48s %7.2f", "geometric mean of " + ratios.size(), mean);
            Section.print("%-48s %7.2f", "least", Collections.min(ratios));
        }
    }
}
