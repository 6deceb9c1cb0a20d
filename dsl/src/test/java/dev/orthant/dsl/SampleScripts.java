package dev.orthant.dsl;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.orthant.algebra.Cell;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.OrthantException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Collectors;

/** A small host for scripts, and their results as text. */
final class SampleScripts {
    static final Cube SALES = cube("""
            values (product, date, units, price) [
              ("soap", @1995-01-31, 3, 1.50), ("soap", @1996-02-01, 5, 2.00),
              ("tea", @1995-01-31, 2, 4.00), ("tea", @1996-03-15, 1, 5.00),
            ] dimensions (product, date)
            """);

    static final Cube KINDS = cube("""
            values (product, category) [("soap", "hygiene"), ("tea", "grocery")] dimensions (product)
            """);

    static final Host HOST = Host.create()
            .withCube("sales", SALES)
            .withCube("kinds", KINDS)
            .withParameter("least", 2)
            .withParameter("name", "soap");

    static final Host WITH_MODEL = HOST.withModel(Script.parse("""
            model shop {
              let lines = sales;
              let items = kinds;
              link lines -> items;
              time day = lines.date;
              measure sold = sum(lines.units);
            }
            """).model(HOST, "shop"));

    private SampleScripts() {}

    static Cube cube(String script) {
        return Script.parse(script).run(Host.create()).get(0).cube();
    }

    static String answer(String script) {
        return answer(script, HOST);
    }

    static String answer(String script, Host host) {
        return text(Script.parse(script).run(host));
    }

    /** Values between spaces, cells between commas, results between semicolons. */
    static String text(List<Result> results) {
        return results.stream()
                .map(result -> result.cells().stream().map(SampleScripts::text).collect(Collectors.joining(", ")))
                .collect(Collectors.joining("; "));
    }

    private static String text(Cell cell) {
        return cell.values().stream().map(String::valueOf).collect(Collectors.joining(" "));
    }

    static String message(String script) {
        return message(script, HOST);
    }

    static String message(String script, Host host) {
        try {
            return "no fault, but " + answer(script, host);
        } catch (OrthantException error) {
            return error.getMessage();
        }
    }

    static List<Diagnostic> syntaxErrors(String script) {
        try {
            Script.parse(script);
            return List.of();
        } catch (OrthantException error) {
            return error.diagnostics();
        }
    }

    static String resource(String name) {
        try (InputStream file = SampleScripts.class.getResourceAsStream(name)) {
            return new String(file.readAllBytes(), UTF_8);
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }
}
