package dev.orthant.bench;

import dev.orthant.bench.cliff.CliffFinder;
import dev.orthant.bench.harness.PeerDatabase;
import dev.orthant.bench.harness.Section;
import dev.orthant.bench.harness.Stopwatch;
import dev.orthant.bench.loading.LoadingSection;
import dev.orthant.bench.models.ModelSection;
import dev.orthant.bench.outside.OutsideSection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Runs all sections, or the sections and rows that are named, or the cliff finder. */
public final class Benchmarks {
    private Benchmarks() {}

    public static void main(String[] arguments) throws Exception {
        if (arguments.length > 0 && arguments[0].equals("cliffs")) {
            System.exit(CliffFinder.run(List.of(arguments).subList(1, arguments.length)));
        }
        Set<String> wanted = new LinkedHashSet<>(List.of(arguments));
        try (PeerDatabase duckdb = PeerDatabase.duckdb()) {
            List<Section> sections = List.of(
                    OutsideSection.groupBy(),
                    OutsideSection.joins(),
                    OutsideSection.starSchema(),
                    new ModelSection(),
                    new LoadingSection(),
                    new AgainstDuckDb(duckdb),
                    new ContextSection(),
                    new Scaling(),
                    new OptimizerSection(),
                    new GeneratedSql(),
                    new StoredSection(duckdb),
                    new ParquetSection(duckdb),
                    new MaterializedSection());
            List<String> names = sections.stream()
                    .flatMap(section -> Stream.concat(Stream.of(section.name), section.rows.keySet().stream()))
                    .toList();
            if (!names.containsAll(wanted)) {
                sections.forEach(
                        section -> System.err.println(section.name + ": " + String.join(" ", section.rows.keySet())));
                System.err.println(CliffFinder.USAGE);
                System.exit(wanted.contains("--list") ? 0 : 2);
            }
            Section.print(
                    "Java %s, %d cores, heap of %,d MB, %d threads for each side",
                    Runtime.version(),
                    Runtime.getRuntime().availableProcessors(),
                    Runtime.getRuntime().maxMemory() >> 20,
                    Stopwatch.THREADS);
            for (Section section : sections) {
                if (!wanted.isEmpty() && !wanted.contains(section.name)) {
                    section.rows.keySet().retainAll(wanted);
                }
                if (!section.rows.isEmpty()) {
                    System.out.println("\n" + section.heading);
                    for (Stopwatch.Work row : section.rows.values()) {
                        row.run();
                    }
                    section.finish();
                }
            }
        }
    }
}
