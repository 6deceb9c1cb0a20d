package dev.orthant.bench;

import dev.orthant.algebra.Cube;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Compares the memory engine with DuckDB, on the same rows in memory. Each builds its whole result. */
final class AgainstDuckDb extends Section {
    private final PeerDatabase duckdb;
    private final List<Double> ratios = new ArrayList<>();

    AgainstDuckDb(PeerDatabase duckdb) {
        super(
                "duckdb",
                String.format(
                        "%-22s %10s %10s %7s %7s", "Against DuckDB", "Orthant ms", "DuckDB ms", "ratio", "target"));
        this.duckdb = duckdb;
        Stream.of(CubeWorkloads.all(), MultiFeatureWorkloads.all(), TpchWorkloads.all(), ReportWorkloads.all())
                .flatMap(List::stream)
                .forEach(workload -> rows.put(workload.name(), () -> measure(workload)));
        rows.put("read-csv", () -> report("read-csv", 1, CsvReading.race(duckdb)));
    }

    private void measure(Workload workload) throws Exception {
        for (Dataset dataset : workload.data()) {
            duckdb.load(dataset);
        }
        Cube answer = workload.query().get().run(Stopwatch.ENGINE);
        String best = workload.sql().get(0);
        double least = Double.MAX_VALUE;
        for (String sql : workload.sql()) {
            double time = Math.min(Stopwatch.once(() -> duckdb.store(sql)), Stopwatch.once(() -> duckdb.store(sql)));
            SameAnswers.require(answer, duckdb.rows("FROM result"));
            best = time < least ? sql : best;
            least = Math.min(least, time);
        }
        String chosen = best;
        double[] times = Stopwatch.race(() -> workload.query().get().run(Stopwatch.ENGINE), () -> duckdb.store(chosen));
        report(workload.name(), workload.target(), times);
    }

    private void report(String name, double target, double[] times) {
        double ratio = times[1] / times[0];
        ratios.add(ratio);
        String verdict = ratio < target ? "  short" : "";
        print("%-22s %10.1f %10.1f %7.2f %7.1f%s", name, times[0], times[1], ratio, target, verdict);
    }

    @Override
    void finish() {
        if (ratios.size() > 1) {
            double mean =
                    Math.exp(ratios.stream().mapToDouble(Math::log).average().orElseThrow());
            print("%-44s %7.2f %7.1f", "geometric mean", mean, 3.0);
        }
    }
}
