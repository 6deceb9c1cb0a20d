package dev.orthant.cli;

import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.dsl.Host;
import dev.orthant.dsl.Loader;
import dev.orthant.sqlgen.Jdbc;
import dev.orthant.sqlgen.JdbcEngine;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;

/** The engine that {@code --engine} names, with the tables of its database if it has one. */
final class Backend implements AutoCloseable {
    private static final Map<String, String> BUNDLED =
            Map.of("duckdb", "jdbc:duckdb:", "h2", "jdbc:h2:mem:", "sqlite", "jdbc:sqlite::memory:");

    private final Optional<JdbcEngine> database;
    private final Engine engine;

    Backend(Console console, String name, boolean unoptimized) {
        database = name.equals("memory") ? Optional.empty() : Optional.of(connect(console, name));
        Engine chosen = database.isPresent() ? database.get() : Engine.memory();
        engine = unoptimized ? chosen.unoptimized() : chosen;
    }

    static void check(String name) {
        if (name.equals("spark")) {
            throw new WrongCall(
                    "This command has no Spark engine. `orthant sql --dialect spark` prints a query for Spark.");
        } else if (!name.equals("memory") && !BUNDLED.containsKey(name) && !name.startsWith("jdbc:")) {
            // A mistyped address may hold a password, so it is not repeated.
            String what = name.matches("[\\w-]*") ? "There is no engine `" + name + "`. " : "";
            throw new WrongCall(what + "The engines are memory, duckdb, h2, sqlite,"
                    + " and any URL that starts with \"jdbc\", such as that of a PostgreSQL or MariaDB server.");
        }
    }

    private static JdbcEngine connect(Console console, String name) {
        Properties login = new Properties();
        // The databases in a file take no login, and DuckDB refuses a property that it does not know.
        if (name.startsWith("jdbc:") && !name.startsWith("jdbc:duckdb:") && !name.startsWith("jdbc:sqlite:")) {
            Optional.ofNullable(console.environment().get("ORTHANT_USER"))
                    .ifPresent(user -> login.setProperty("user", user));
            Optional.ofNullable(console.environment().get("ORTHANT_PASSWORD"))
                    .ifPresent(password -> login.setProperty("password", password));
        }
        return Jdbc.open(BUNDLED.getOrDefault(name, name), login);
    }

    Engine engine() {
        return engine;
    }

    Optional<JdbcEngine> database() {
        return database;
    }

    Host offer(Host host, DataFiles files) {
        return host.withEngine(engine).withFiles(files).withTables(this::table);
    }

    private Query table(Loader.Request request) {
        if (!request.options().isEmpty()) {
            throw new QueryException("A table takes no options. `with` is for files.");
        }
        JdbcEngine connected = database.orElseThrow(
                () -> new QueryException("`table` needs a database. Name it with --engine and its JDBC URL."));
        return request.dimensions()
                .map(dimensions -> connected.table(request.name(), request.types(), dimensions))
                .orElseGet(() -> connected.table(request.name(), request.types()));
    }

    @Override
    public void close() {
        database.ifPresent(JdbcEngine::close);
    }
}
