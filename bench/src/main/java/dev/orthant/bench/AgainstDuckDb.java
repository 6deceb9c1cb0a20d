package dev.orthant.bench;

import dev.orthant.algebra.Cube;
import dev.orthant.bench.harness.Dataset;
import dev.orthant.bench.harness.PeerDatabase;
import dev.orthant.bench.harness.Ratios;
import dev.orthant.bench.harness.SameAnswers;
import dev.orthant.bench.harness.Section;
import dev.orthant.bench.harness.Stopwatch;
import java.util.List;
import java.util.stream.Stream;

/** Compares the memory engine with DuckDB, on the same rows in memory. Each builds its whole result. */
final class AgainstDuckDb extends Section {
    private final PeerDatabase duckdb;
    private final Ratios ratios = new Ratios();

    AgainstDuckDb(PeerDatabase duckdb) {
        super("duckdb", Ratios.heading("Against DuckDB"));
        this.duckdb = duckdb;
        Stream.of(CubeWorkloads.all(), MultiFeatureWorkloads.all(), TpchWorkloads.all(), ReportWorkloads.all())
                .flatMap(List::stream)
                .forEach(workload -> rows.put(workload.name(), () -> measure(workload)));
        rows.put("read-csv", () -> ratios.report("read-csv", CsvReading.race(duckdb)));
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
        ratios.report(workload.name(), times);
    }

    @Override
    public void finish() {
        ratios.printSummary();
    }
}
