package dev.orthant.bench.loading;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.CubeBuilder;
import dev.orthant.bench.cliff.ValueKind;
import dev.orthant.bench.data.GeneratedColumn;
import dev.orthant.bench.data.GeneratedTable;
import dev.orthant.bench.harness.HeapUse;
import dev.orthant.bench.harness.PeerDatabase;
import dev.orthant.bench.harness.Processes;
import dev.orthant.bench.harness.Ratios;
import dev.orthant.bench.harness.SameAnswers;
import dev.orthant.bench.harness.Section;
import dev.orthant.bench.harness.Stopwatch;
import dev.orthant.bench.outside.GroupByQuestions;
import dev.orthant.bench.outside.JoinQuestions;
import dev.orthant.bench.outside.StarSchema;
import java.lang.ref.Reference;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What it costs to get data in: through a builder, from a CSV file, and in a JVM that has just started. */
public final class LoadingSection extends Section {
    private static final int EVENTS = 5_000_000;
    private static final int CSV_ROWS = 2_000_000;
    private static final int COLD_ROWS = 1_000_000;
    private static final int COLD_RUNS = 3;
    private static final int ROWS_PER_BLOCK = 2000;

    private final Ratios ratios = new Ratios();

    private record Built(Cube cube, double millis) {}

    public LoadingSection() {
        super("loading", Ratios.heading("Loading"));
        addCsv("csv-few", 1000, ValueKind.WORD, ValueKind.URL, ValueKind.DOUBLE, ValueKind.DOUBLE);
        addCsv("csv-many-texts", CSV_ROWS, ValueKind.WORD, ValueKind.URL);
        addCsv("csv-many-doubles", CSV_ROWS, ValueKind.DOUBLE, ValueKind.DOUBLE, ValueKind.DOUBLE, ValueKind.DOUBLE);
        rows.put("csv-events", () -> raceCsv("csv-events", EventLog.table(CSV_ROWS)));
        addBuild("build-groupby", GroupByQuestions.table(GroupByQuestions.ROWS));
        addBuild("build-joins", JoinQuestions.left(JoinQuestions.ROWS));
        addBuild("build-ssb", StarSchema.lineorder(StarSchema.ROWS));
        addBuild("build-events", EventLog.table(EVENTS));
        rows.put("first-run", LoadingSection::firstRun);
    }

    private void addCsv(String name, int values, ValueKind... kinds) {
        GeneratedColumn[] columns = IntStream.range(0, kinds.length)
                .mapToObj(index -> EventLog.column("c" + index, kinds[index], values))
                .toArray(GeneratedColumn[]::new);
        rows.put(name, () -> raceCsv(name, GeneratedTable.rawFacts(name, CSV_ROWS, columns)));
    }

    private void raceCsv(String name, GeneratedTable table) throws Exception {
        try (GeneratedCsv csv = GeneratedCsv.write(table);
                PeerDatabase duckdb = PeerDatabase.duckdb()) {
            csv.requireSame(csv.read());
            double[] times = Stopwatch.briefRace(csv::read, () -> duckdb.store(csv.duckDbQuery()));
            SameAnswers.require(
                    List.of(Arrays.<@Nullable Object>asList(table.rows())), duckdb.rows("SELECT count(*) FROM result"));
            ratios.report(name, times, "   " + Files.size(csv.path()) / 1_000_000 + " MB");
        }
    }

    private void addBuild(String name, GeneratedTable table) {
        rows.put(name, () -> build(name, table));
    }

    /** Timed once. The values are made in blocks while the clock is stopped. */
    private static void build(String name, GeneratedTable table) throws Exception {
        long before = HeapUse.retained();
        Built built = build(table);
        Cube cube = built.cube;
        double bytes;
        try {
            bytes = (HeapUse.retained() - before) / (double) cube.size();
        } finally {
            Reference.reachabilityFence(cube);
        }
        print(
                "%-26s %10.1f   %,d cells of %d columns, %.1f bytes a cell",
                name, built.millis, cube.size(), table.members().size(), bytes);
    }

    private static Built build(GeneratedTable table) throws Exception {
        double millis = 0;
        List<GeneratedColumn> columns = table.members();
        CubeBuilder builder = Cube.builder()
                .members(columns.stream().map(GeneratedColumn::handle).toArray(Column<?>[]::new));
        for (int first = 0; first < table.rows(); first += ROWS_PER_BLOCK) {
            List<@Nullable Object[]> block = new ArrayList<>();
            for (int row = first; row < Math.min(table.rows(), first + ROWS_PER_BLOCK); row++) {
                @Nullable Object[] values = new Object[columns.size()];
                for (int index = 0; index < values.length; index++) {
                    values[index] = columns.get(index).values().apply(row);
                }
                block.add(values);
            }
            millis += Stopwatch.once(() -> block.forEach(builder::add));
        }
        long start = System.nanoTime();
        Cube cube = builder.build();
        return new Built(cube, millis + (System.nanoTime() - start) / 1e6);
    }

    private static void firstRun() throws Exception {
        try (GeneratedCsv csv = GeneratedCsv.write(EventLog.table(COLD_ROWS))) {
            List<double[]> runs = new ArrayList<>();
            while (runs.size() < COLD_RUNS) {
                ProcessBuilder child =
                        Processes.java("2g", FirstRun.class, csv.path().toString());
                String printed = Processes.output(child.redirectError(ProcessBuilder.Redirect.INHERIT))
                        .strip();
                if (!printed.endsWith(" " + COLD_ROWS)) {
                    throw new IllegalStateException("The first run counted wrongly: " + printed);
                }
                runs.add(Stream.of(printed.split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray());
            }
            double[] nanos = Stopwatch.medians(runs);
            print(
                    "%-26s %10.1f   to read %,d events in a cold JVM, then %.1f ms for the first query",
                    "first-run", nanos[0] / 1e6, COLD_ROWS, nanos[1] / 1e6);
        }
    }

    @Override
    public void finish() {
        ratios.printSummary();
    }
}
