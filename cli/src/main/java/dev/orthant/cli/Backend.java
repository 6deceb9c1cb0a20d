package dev.orthant.cli;

import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.dsl.Host;
import dev.orthant.dsl.Loader;
import java.util.Optional;
import java.util.ServiceLoader;

/** The engine that {@code --engine} names, with the tables of its database if it has one. */
final class Backend implements AutoCloseable {
    /** The Spark masters that are supported. YARN and Kubernetes would need jars that the launcher does not fetch. */
    private static final String MASTERS = "local(\\[(\\*|[1-9][0-9]{0,3})(,[0-9]{1,4})?])?|spark://[^@/\\s]+:[0-9]+";

    private final Optional<CommandDatabase> database;
    private final Engine engine;

    Backend(Console console, String name, Optional<String> master, boolean unoptimized) {
        database = switch (name) {
            case "memory" -> Optional.empty();
            case "spark" -> Optional.of(spark().start(master));
            default -> Optional.of(JdbcDatabase.connect(console, name));
        };
        Engine chosen = database.isPresent() ? database.get().engine() : Engine.memory();
        engine = unoptimized ? chosen.unoptimized() : chosen;
    }

    static void check(String name, Optional<String> master) {
        if (!name.equals("memory") && !name.equals("spark") && !JdbcDatabase.isNamed(name)) {
            // A mistyped address may hold a password, so it is not repeated.
            String what = name.matches("[\\w-]*") ? "There is no engine `" + name + "`. " : "";
            throw new UsageException(what + "The engines are memory, duckdb, h2, sqlite, spark,"
                    + " and any URL that starts with \"jdbc\", such as that of a PostgreSQL or MariaDB server.");
        } else if (master.isPresent() && !name.equals("spark")) {
            throw new UsageException("--master says where Spark runs, so it needs --engine spark.");
        } else if (master.isPresent() && !master.get().matches(MASTERS)) {
            throw new UsageException("--master takes local, local[N], local[*], or the URL of a standalone cluster,"
                    + " which starts with \"spark\" and ends with its port.");
        }
    }

    private static CommandDatabase.Spark spark() {
        return ServiceLoader.load(CommandDatabase.Spark.class)
                .findFirst()
                .orElseThrow(() -> ErrorCode.UNAVAILABLE.error(
                        "Spark is not on the class path.", "Start the command with ./orthant, which fetches it."));
    }

    Optional<CommandDatabase> database() {
        return database;
    }

    Host configure(Host host, DataFiles files) {
        return host.withEngine(engine)
                .withFiles(files)
                .withImports(files::script)
                .withTables(request -> table(request, files));
    }

    private Query table(Loader.Request request, DataFiles files) {
        if (!request.options().isEmpty()) {
            throw ErrorCode.INVALID_OPTION.error("A table takes no options.", "`with` is for files.");
        }
        return database.orElseThrow(() -> ErrorCode.UNAVAILABLE.error(
                        "`table` needs a database.", "Name it with --engine and its JDBC URL."))
                .table(request, files::resolve);
    }

    @Override
    public void close() {
        database.ifPresent(CommandDatabase::close);
    }
}
