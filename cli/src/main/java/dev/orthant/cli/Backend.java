package dev.orthant.cli;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Query;
import dev.orthant.dsl.Host;
import dev.orthant.dsl.Loader;

/** The engine that {@code --engine} names. */
final class Backend implements AutoCloseable {
    private final Engine engine;

    Backend(Console console, String name, boolean unoptimized) {
        engine = unoptimized ? Engine.memory().unoptimized() : Engine.memory();
    }

    static void check(String name) {
        if (!name.equals("memory")) {
            throw new WrongCall("There is no engine `" + name + "`.");
        }
    }

    Engine engine() {
        return engine;
    }

    Host offer(Host host, DataFiles files) {
        return host.withEngine(engine).withFiles(files);
    }

    static Query withDimensions(Query facts, Loader.Request request) {
        return request.dimensions()
                .map(names ->
                        facts.dimensions(names.stream().map(Columns::column).toArray(Column<?>[]::new)))
                .orElse(facts);
    }

    @Override
    public void close() {}
}
