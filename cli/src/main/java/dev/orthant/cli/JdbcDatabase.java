package dev.orthant.cli;

import dev.orthant.algebra.Query;
import dev.orthant.dsl.Loader;
import dev.orthant.sqlgen.Jdbc;
import dev.orthant.sqlgen.JdbcEngine;
import dev.orthant.sqlgen.dialect.Dialect;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Function;
import java.util.logging.Level;
import java.util.logging.Logger;

/** A bundled database, or the one at a JDBC URL. */
record JdbcDatabase(JdbcEngine engine) implements CommandDatabase {
    private static final Map<String, String> BUNDLED =
            Map.of("duckdb", "jdbc:duckdb:", "h2", "jdbc:h2:mem:", "sqlite", "jdbc:sqlite::memory:");

    /** Held here, since a logger that is collected forgets its level. */
    private static final Logger POSTGRES_LOG = Logger.getLogger("org.postgresql");

    static boolean isNamed(String name) {
        return BUNDLED.containsKey(name) || name.startsWith("jdbc:");
    }

    static CommandDatabase connect(Console console, String name) {
        if (name.matches("(?s)jdbc:(postgresql|mariadb)://[^?]*@.*")) {
            throw new UsageException(
                    "The URL has a user before its host. Take it out, and give the login in ORTHANT_USER"
                            + " and ORTHANT_PASSWORD.");
        }
        // This driver logs the parts of a URL that it cannot parse.
        POSTGRES_LOG.setLevel(Level.OFF);
        Properties login = new Properties();
        // The databases in a file take no login, and DuckDB refuses a property that it does not know.
        if (name.startsWith("jdbc:") && !name.startsWith("jdbc:duckdb:") && !name.startsWith("jdbc:sqlite:")) {
            Map<String, String> environment = console.environment();
            Optional.ofNullable(environment.get("ORTHANT_USER")).ifPresent(user -> login.put("user", user));
            Optional.ofNullable(environment.get("ORTHANT_PASSWORD")).ifPresent(secret -> login.put("password", secret));
        }
        DatabaseFiles.prepare(name, login);
        return new JdbcDatabase(Jdbc.open(BUNDLED.getOrDefault(name, name), login));
    }

    @Override
    public Dialect dialect() {
        return engine.dialect();
    }

    @Override
    public Query table(Loader.Request request, Function<String, Path> paths) {
        return request.dimensions()
                .map(dimensions -> engine.table(request.name(), request.types(), dimensions))
                .orElseGet(() -> engine.table(request.name(), request.types()));
    }

    @Override
    public void close() {
        engine.close();
    }
}
