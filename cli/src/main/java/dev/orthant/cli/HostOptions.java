package dev.orthant.cli;

import dev.orthant.dsl.Host;
import dev.orthant.dsl.Script;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;

/** What a script gets from the command line: its parameters and its engine. */
final class HostOptions {
    @Option(
            names = "--param",
            paramLabel = "NAME=VALUE",
            description = "The value of $$NAME: a literal if it reads as one, and else a text.")
    List<String> parameters = new ArrayList<>();

    @Option(
            names = "--engine",
            paramLabel = "ENGINE",
            description = "memory (the default), duckdb, h2, sqlite, or a JDBC URL. ORTHANT_USER and ORTHANT_PASSWORD"
                    + " give the login.")
    String engine = "memory";

    @Option(names = "--no-optimize", description = "Run the steps as they are written.")
    boolean unoptimized;

    /** Finds a wrong call before anything is read or connected. */
    Host parameters() {
        Backend.check(engine);
        Host host = Host.create();
        for (String parameter : parameters) {
            Map.Entry<String, String> assignment = WrongCall.assignment("--param", parameter);
            host = host.withParameter(assignment.getKey(), Script.parameter(assignment.getValue()));
        }
        return host;
    }

    Backend open(Console console) {
        return new Backend(console, engine, unoptimized);
    }
}
