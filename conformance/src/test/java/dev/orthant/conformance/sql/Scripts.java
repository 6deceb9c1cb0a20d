package dev.orthant.conformance.sql;

import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.dsl.Host;
import dev.orthant.dsl.Output;
import dev.orthant.dsl.Script;
import dev.orthant.sqlgen.JdbcEngine;
import java.util.List;
import java.util.stream.Collectors;

/** Queries for tests, written as scripts. */
final class Scripts {
    private Scripts() {}

    static Query query(String script) {
        return output(script, Host.create()).query();
    }

    /** With {@code table} reading from this engine. */
    static Query query(String script, JdbcEngine engine) {
        return output(
                        script,
                        Host.create()
                                .withTables(request -> request.dimensions()
                                        .map(dimensions -> engine.table(request.name(), request.types(), dimensions))
                                        .orElseGet(() -> engine.table(request.name(), request.types()))))
                .query();
    }

    static Output output(String script, Host host) {
        return Script.parse("test", script).check(host).get(0);
    }

    /** Each cell as its values between commas. */
    static List<String> cells(Cube cube) {
        return cube.stream()
                .map(cell -> cell.values().stream()
                        .map(value -> value == null ? "null" : Spelling.text(value))
                        .collect(Collectors.joining(",")))
                .toList();
    }

    static List<String> run(String script, JdbcEngine engine) {
        return cells(query(script, engine).run(engine));
    }
}
