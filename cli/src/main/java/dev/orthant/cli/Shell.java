package dev.orthant.cli;

import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.dsl.Output;
import dev.orthant.dsl.Script;
import dev.orthant.dsl.Session;
import dev.orthant.dsl.syntax.Parsing;
import dev.orthant.dsl.syntax.ScriptText;
import java.io.IOException;
import java.util.List;
import java.util.Set;

/** Runs the entries of a shell, whether they come from a terminal or a pipe. */
record Shell(Console console, Session session, DisplayOptions display, DataFiles files) {
    static final List<String> COMMANDS = List.of(":help", ":cubes", ":explain", ":quit");

    private static final String HELP = """
            Enter runs a statement as soon as it is whole. To go on, end the line with | or inside a bracket.
            An empty line runs what is there.

              let sales = load "sales.csv"               names a cube
              sales | by product { total = sum(sales) }  shows a result
              | top 3 by total                           goes on from the last result

              :cubes            lists the cubes and their columns
              :explain QUERY    shows a plan
              :quit             leaves, as Ctrl-D does

            Tab completes steps, functions, cubes and columns. Ctrl-C stops a query or drops the line.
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
        return !emptyLine
                && entry.length() <= ScriptText.MAX_CHARACTERS
                && Parsing.isUnfinished(new ScriptText("", entry.replaceFirst("^\\s*:explain", "")));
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
            case ":explain" -> ExplainCommand.plans(session.check(Script.parse("input", argument)), false);
            default -> throw Names.unknown("command", word, COMMANDS);
        };
    }

    private String cubes() {
        StringBuilder lines = new StringBuilder();
        for (String cube : session.cubes()) {
            Output output = session.check(Script.parse(Spelling.name(cube))).get(0);
            lines.append(Spelling.escaped(Spelling.name(cube) + " " + output.schema()))
                    .append('\n');
        }
        return lines.isEmpty() ? "No cube has a name yet. Give one with `let`.\n" : lines.toString();
    }
}
