package dev.orthant.conformance.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.Type;
import dev.orthant.dsl.Host;
import dev.orthant.dsl.Importer;
import dev.orthant.dsl.Loader;
import dev.orthant.dsl.Output;
import dev.orthant.dsl.Result;
import dev.orthant.dsl.Script;
import dev.orthant.io.DataFile;
import dev.orthant.io.Format;
import dev.orthant.io.View;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A script and what it must come to.
 *
 * @param name such as {@code core/push}
 * @param kind the rest of the line of dashes
 * @param body the CSV of the result, or the words of the message
 */
public record WorkedCase(String name, String script, String kind, String body) {
    /** Tests run in the module's folder. */
    public static final Path FOLDER = Path.of("cases");

    private static final Map<Loader.Request, Query> LOADED = new ConcurrentHashMap<>();

    public static List<WorkedCase> all() {
        try (Stream<Path> files = Files.walk(FOLDER)) {
            List<WorkedCase> cases = files.filter(file -> file.toString().endsWith(".case"))
                    .sorted()
                    .map(WorkedCase::read)
                    .toList();
            assertThat(cases).isNotEmpty();
            return cases;
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }

    private static WorkedCase read(Path file) {
        try {
            String[] halves = Files.readString(file).split("(?m)^---- ", 2);
            String[] expected = halves[1].split("\n", 2);
            String name = FOLDER.relativize(file).toString().replace('\\', '/').replace(".case", "");
            return new WorkedCase(name, halves[0], expected[0], expected[1]);
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }

    /** A host that loads the cases' data files, each once for all tests. */
    public static Host host() {
        return Host.create()
                .withImports(Importer.from(FOLDER))
                .withFiles(request -> LOADED.computeIfAbsent(request, WorkedCase::load));
    }

    private static Query load(Loader.Request request) {
        DataFile file = DataFile.of(FOLDER.resolve(request.name())).named(request.name());
        for (Map.Entry<String, Type> declared : request.types().entrySet()) {
            file = file.type(declared.getKey(), declared.getValue());
        }
        return request.dimensions().map(file::dimensions).orElse(file).query();
    }

    public boolean expectsError() {
        return kind.equals("error");
    }

    boolean expectsWarning() {
        return kind.equals("warning");
    }

    /** Whether a warning or a refusal is as good as the result. */
    boolean isOpenToDoubt() {
        return kind.startsWith("result or warning");
    }

    /** The script's queries, without running them. Some cases that expect an error throw it here. */
    public List<Output> outputs() {
        return Script.parse(name, script).check(host());
    }

    public void assertHolds(Engine engine) {
        if (expectsError()) {
            assertThatExceptionOfType(OrthantException.class)
                    .as(name)
                    .isThrownBy(() -> run(host().withEngine(engine)))
                    .satisfies(error -> assertMessage(error.problem()));
            return;
        }
        List<Diagnostic> warnings = new ArrayList<>();
        List<Result> results;
        try {
            results = run(host().withEngine(engine).withWarnings(warnings::add));
        } catch (OrthantException refusal) {
            if (isOpenToDoubt()) {
                return;
            }
            throw refusal;
        }
        if (expectsWarning()) {
            assertThat(warnings).as(name).isNotEmpty();
            assertMessage(warnings.stream()
                    .map(warning -> warning.message() + " " + String.join(" ", warning.hints()))
                    .collect(Collectors.joining("\n")));
        } else if (warnings.isEmpty() || !isOpenToDoubt()) {
            assertThat(warnings).as(name).isEmpty();
            assertPrinted(results.stream()
                    .map(result -> View.of(result.cells()).text(Format.CSV))
                    .collect(Collectors.joining("\n")));
        }
    }

    private List<Result> run(Host host) {
        return Script.parse(name, script).run(host);
    }

    void assertMessage(String message) {
        body.lines().forEach(word -> assertThat(message).as(name).containsIgnoringCase(word));
    }

    public void assertPrinted(String csv) {
        String[] halves = kind.split("doubles:", 2);
        List<String> doubles = halves.length == 2 ? List.of(halves[1].strip().split(" +")) : List.of();
        assertThat(PrintedTable.read(body).differenceFrom(PrintedTable.read(csv), doubles))
                .as("%s printed%n%s", name, csv)
                .isEmpty();
    }

    @Override
    public String toString() {
        return name;
    }
}
