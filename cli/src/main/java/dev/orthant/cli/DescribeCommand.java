package dev.orthant.cli;

import dev.orthant.dsl.Loader;
import dev.orthant.dsl.Script;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Show how a data file is read, and what its columns hold.", abbreviateSynopsis = true)
final class DescribeCommand implements Action {
    @Parameters(paramLabel = "DATA-FILE", description = "The file, or - for standard input.")
    String file = "";

    @Option(names = "--with", paramLabel = "NAME=VALUE", description = "An option of `load`, such as dates=dmy.")
    List<String> options = new ArrayList<>();

    @Override
    public int run(Console console) throws IOException {
        Loader.Request request = new Loader.Request(
                file, Map.of(), options.stream().map(DescribeCommand::option).toList(), Optional.empty());
        String description = new DataFiles(console, console.folder(), true).describe(request);
        console.out().write(description.stripTrailing() + "\n");
        return 0;
    }

    private static Map.Entry<String, Object> option(String text) {
        Map.Entry<String, String> assignment = UsageException.assignment("--with", text);
        Object value = Script.parameter(assignment.getValue());
        boolean literal = value instanceof Long || value instanceof Boolean || value instanceof String;
        return Map.entry(assignment.getKey(), value != null && literal ? value : assignment.getValue());
    }
}
