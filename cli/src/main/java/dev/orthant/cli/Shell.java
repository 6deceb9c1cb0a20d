package dev.orthant.cli;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.dsl.Output;
import dev.orthant.dsl.Script;
import dev.orthant.dsl.Session;
import dev.orthant.dsl.syntax.Parsing;
import dev.orthant.dsl.syntax.ScriptText;
import dev.orthant.model.Model;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Runs the entries of a shell, whether they come from a terminal or a pipe. */
record Shell(Console console, Session session, DisplayOptions display, DataFiles files) {
    static final List<String> COMMANDS = List.of(":help", ":cubes", ":describe", ":explain", ":quit");

    private static final String HELP = """
            Enter runs a statement as soon as it is whole. To go on, end the line with | or inside a bracket.
            An empty line runs what is there, except between the braces of a model.

              let sales = load "sales.csv"               names a cube
              sales | by product { total = sum(sales) }  shows a result
              | top 3 by total                           goes on from the last result

              :cubes            lists the cubes with their columns, and the models
              :describe MODEL   shows a model's tables, fields and measures
              :explain QUERY    shows a plan
              :quit             leaves, as Ctrl-D does

            Tab completes steps, functions, cubes, columns and the names in a model.
            Ctrl-C stops a query or drops the line.
            """;

    static boolean isQuit(String entry) {
        return Set.of(":quit", ":q", "quit", "exit").contains(entry.strip());
    }

    static boolean wantsMore(String entry) {
        boolean emptyLine =
                entry.contains("\n") && entry.substring(entry.lastIndexOf('\n')).isBlank();
        if (!emptyLine
                && entry.contains("allow")
                && entry.lines().allMatch(line -> line.strip().startsWith("#"))) {
            // An `# allow` comment belongs to the statement below it.
            return true;
        }
        if (entry.length() > ScriptText.MAX_CHARACTERS) {
            return false;
        }
        ScriptText text = new ScriptText("", entry.replaceFirst("^\\s*:explain", ""));
        // A model has empty lines, and after an error its other lines would each be taken for a statement.
        return Parsing.endsInModel(text) || (!emptyLine && Parsing.isUnfinished(text));
    }

    /** Returns whether the entry succeeded. An error is printed here, and leaves the session as it was. */
    boolean answer(String entry, int columns) throws IOException {
        try {
            files.forget();
            if (entry.strip().startsWith(":") || entry.strip().equals("help")) {
                console.out().write(command(entry.strip()));
                console.out().flush();
            } else {
                display.show(session.run(Script.parse("input", entry)), console, columns);
            }
            return true;
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError error) {
            ErrorReporter.report(console, error);
            return false;
        }
    }

    private String command(String entry) {
        String word = entry.split("\\s", 2)[0];
        String argument = entry.substring(word.length()).strip();
        return switch (word) {
            case ":help", "help" -> HELP;
            case ":cubes" -> cubes();
            case ":describe" -> describe(argument);
            case ":explain" -> ExplainCommand.plans(session.check(Script.parse("input", argument)), false);
            default -> throw Names.unknown("command", word, COMMANDS);
        };
    }

    /** Without a name, it shows every model. */
    private String describe(String written) {
        Map<String, Model> models = session.models();
        String name = written.replaceFirst("^`(.*)`$", "$1").replace("``", "`");
        List<Model> chosen = written.isEmpty()
                ? models.values().stream().distinct().toList()
                : List.of(requireNonNull(models.get(Names.require("model", name, models.keySet()))));
        return chosen.isEmpty()
                ? "There is no model yet. Define one with `model name { ... }`, or `import` one.\n"
                : DescribeCommand.text(chosen) + "\n";
    }

    private String cubes() {
        StringBuilder lines = new StringBuilder();
        for (String cube : session.cubes()) {
            Output output = session.check(Script.parse(Spelling.name(cube))).get(0);
            lines.append(Spelling.escaped(Spelling.name(cube) + " " + output.schema()))
                    .append('\n');
        }
        session.models()
                .keySet()
                .forEach(model -> lines.append(Spelling.escapedName(model)).append(", a model\n"));
        return lines.isEmpty() ? "No cube has a name yet. Give one with `let`.\n" : lines.toString();
    }
}
