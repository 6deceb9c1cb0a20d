package dev.orthant.cli;

import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.dsl.Host;
import dev.orthant.dsl.Output;
import dev.orthant.dsl.Script;
import dev.orthant.sqlgen.Sql;
import dev.orthant.sqlgen.dialect.Dialect;
import java.io.IOException;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Print each query as one SQL statement.", sortOptions = false, abbreviateSynopsis = true)
final class SqlCommand implements Action {
    @Mixin
    ScriptOptions source = new ScriptOptions();

    @Option(
            names = "--dialect",
            paramLabel = "DIALECT",
            description = "duckdb, postgres, mariadb, h2, sqlite or spark. With --engine, that database's by default.")
    @Nullable
    String dialect;

    @Mixin
    HostOptions options = new HostOptions();

    @Override
    public int run(Console console) throws IOException {
        Host host = options.host(console);
        Optional<Dialect> named = Optional.ofNullable(dialect).map(SqlCommand::dialect);
        if (named.isEmpty() && options.engine.equals("memory")) {
            throw new UsageException("Say which SQL with --dialect: duckdb, postgres, mariadb, h2, sqlite or spark.");
        } else if (options.unoptimized) {
            throw new UsageException("`sql` prints the optimized query, so it takes no --no-optimize.");
        }
        Script script = source.read(console);
        DataFiles files = source.files(console);
        try (Backend backend = options.open(console)) {
            Dialect chosen =
                    named.orElseGet(() -> backend.database().orElseThrow().dialect());
            console.out()
                    .write(script.check(DisplayOptions.checking(backend.configure(host, files), files)).stream()
                            .map(output -> statement(output, chosen) + "\n")
                            .collect(Collectors.joining("\n")));
        }
        return 0;
    }

    private static Dialect dialect(String name) {
        try {
            return Dialect.named(name);
        } catch (QueryException unknown) {
            throw new UsageException(unknown.problem());
        }
    }

    private static String statement(Output output, Dialect dialect) {
        try {
            return output.report()
                    .map(report -> Sql.of(report, dialect))
                    .orElseGet(() -> Sql.of(output.query(), dialect));
        } catch (OrthantException error) {
            throw error.at(output.location());
        }
    }
}
