package dev.orthant.bench.outside;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.orthant.bench.data.GeneratedTable;
import dev.orthant.bench.harness.PeerDatabase;
import dev.orthant.bench.harness.Processes;
import dev.orthant.bench.harness.Section;
import dev.orthant.bench.harness.Stopwatch;
import dev.orthant.bench.race.Contest;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Times db-benchmark's questions in Polars, in a process of its own, on Parquet copies of DuckDB's tables. */
final class PolarsPeer {
    private static final String VARIABLE = "ORTHANT_PYTHON";

    record Timing(double millis, long rows) {}

    private PolarsPeer() {}

    /** The timing of each contest by its name. Without Polars there are none, and it says so. */
    static Map<String, Timing> time(List<Contest> contests, PeerDatabase duckdb) throws Exception {
        String python = System.getenv().getOrDefault(VARIABLE, "python3");
        Optional<String> version = version(python);
        if (version.isEmpty()) {
            Section.print("Polars is skipped: %s cannot import it. Set %s to a Python that can.", python, VARIABLE);
            return Map.of();
        }
        Section.print("With Polars %s", version.get());
        Path folder = Files.createTempDirectory("polars");
        List<String> tables = contests.stream()
                .flatMap(contest -> contest.tables().stream())
                .map(GeneratedTable::name)
                .distinct()
                .toList();
        try (InputStream script = requireNonNull(PolarsPeer.class.getResourceAsStream("polars_times.py"))) {
            for (String table : tables) {
                String file = folder.resolve(table + ".parquet").toString();
                duckdb.execute("COPY " + table + " TO '" + file.replace("'", "''") + "'");
            }
            ProcessBuilder process =
                    new ProcessBuilder(python, "-c", new String(script.readAllBytes(), UTF_8), folder.toString());
            contests.forEach(contest -> process.command().add(contest.name()));
            process.environment().put("POLARS_MAX_THREADS", String.valueOf(Stopwatch.THREADS));
            return Processes.output(process.redirectError(ProcessBuilder.Redirect.INHERIT))
                    .lines()
                    .map(line -> line.split(" "))
                    .collect(Collectors.toMap(
                            words -> words[0],
                            words -> new Timing(Double.parseDouble(words[1]), Long.parseLong(words[2]))));
        } finally {
            for (String table : tables) {
                Files.deleteIfExists(folder.resolve(table + ".parquet"));
            }
            Files.delete(folder);
        }
    }

    private static Optional<String> version(String python) throws InterruptedException {
        ProcessBuilder process = new ProcessBuilder(python, "-c", "import polars; print(polars.__version__)");
        try {
            return Optional.of(Processes.output(process.redirectError(ProcessBuilder.Redirect.DISCARD))
                    .strip());
        } catch (IOException missing) {
            return Optional.empty();
        }
    }
}
