package dev.orthant.cli;

import dev.orthant.dsl.Host;
import dev.orthant.dsl.Script;
import dev.orthant.dsl.syntax.Literals;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What a script gets from the command line: its parameters, its engine and how strict it is. */
final class HostOptions {
    @Option(
            names = "--param",
            paramLabel = "NAME=VALUE",
            description = "The value of $$NAME: a literal if it reads as one, and else a text. After `in`, it may be"
                    + " a list of literals in brackets.")
    List<String> parameters = new ArrayList<>();

    @Option(
            names = "--engine",
            paramLabel = "ENGINE",
            description = "memory (the default), duckdb, h2, sqlite, spark, or a JDBC URL. ORTHANT_USER and"
                    + " ORTHANT_PASSWORD give the login.")
    String engine = "memory";

    @Option(
            names = "--master",
            paramLabel = "URL",
            description = "Where Spark runs: local[*] (the default), local[N] or spark://HOST:PORT.")
    @Nullable
    String master;

    @Option(names = "--no-optimize", description = "Run the steps as they are written.")
    boolean unoptimized;

    @Option(names = "--strict", description = "Make each warning an error.")
    boolean strict;

    /** A host with the parameters, which prints warnings. It checks the options first, before anything is read or connected. */
    Host host(Console console) {
        Backend.check(engine, Optional.ofNullable(master));
        Host host = Host.create().withStrict(strict).withWarnings(new WarningPrinter(console));
        for (String parameter : parameters) {
            Map.Entry<String, String> assignment = UsageException.assignment("--param", parameter);
            String text = assignment.getValue();
            host = host.withParameter(
                    assignment.getKey(),
                    Literals.list(text).<Object>map(list -> list).orElseGet(() -> Script.parameter(text)));
        }
        return host;
    }

    boolean isGiven() {
        return !parameters.isEmpty() || !engine.equals("memory") || master != null || unoptimized || strict;
    }

    Backend open(Console console) {
        return new Backend(console, engine, Optional.ofNullable(master), unoptimized);
    }
}
