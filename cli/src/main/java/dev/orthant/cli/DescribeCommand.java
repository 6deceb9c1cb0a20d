package dev.orthant.cli;

import dev.orthant.algebra.value.Spelling;
import dev.orthant.dsl.Host;
import dev.orthant.dsl.Loader;
import dev.orthant.dsl.Script;
import dev.orthant.model.Model;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Show how a data file is read and what its columns hold, or a script's models.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class DescribeCommand implements Action {
    @Parameters(
            paramLabel = "DATA-FILE",
            description = "The file, or - for standard input. One that ends in .orthant is a script.")
    String file = "";

    @Option(names = "--with", paramLabel = "NAME=VALUE", description = "An option of `load`, such as dates=dmy.")
    List<String> options = new ArrayList<>();

    @Mixin
    HostOptions script = new HostOptions();

    @Override
    public int run(Console console) throws IOException {
        String description = file.toLowerCase(Locale.ROOT).endsWith(".orthant") ? models(console) : data(console);
        console.out().write(description.stripTrailing() + "\n");
        return 0;
    }

    private String models(Console console) {
        if (!options.isEmpty()) {
            throw new UsageException("--with is for a data file. In a script, each `load` has its own options.");
        }
        Host host = script.host(console);
        Script parsed = ScriptOptions.read(console, file);
        DataFiles files = ScriptOptions.files(console, file);
        try (Backend backend = script.open(console)) {
            List<Model> models = parsed.models(DisplayOptions.checking(backend.configure(host, files), files));
            return models.isEmpty() ? Spelling.escaped(file) + " defines no model." : text(models);
        }
    }

    static String text(List<Model> models) {
        return models.stream().map(model -> model.describe().stripTrailing()).collect(Collectors.joining("\n\n"));
    }

    private String data(Console console) {
        if (script.isGiven()) {
            throw new UsageException(
                    "A data file takes only --with. The other options are for a script, whose name ends in .orthant.");
        }
        Loader.Request request = new Loader.Request(
                file, Map.of(), options.stream().map(DescribeCommand::option).toList(), Optional.empty());
        return new DataFiles(console, console.folder(), true).describe(request);
    }

    private static Map.Entry<String, Object> option(String text) {
        Map.Entry<String, String> assignment = UsageException.assignment("--with", text);
        Object value = Script.parameter(assignment.getValue());
        boolean literal = value instanceof Long || value instanceof Boolean || value instanceof String;
        return Map.entry(assignment.getKey(), value != null && literal ? value : assignment.getValue());
    }
}
