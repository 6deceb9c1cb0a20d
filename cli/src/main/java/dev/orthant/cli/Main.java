package dev.orthant.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** Reads the command line, runs the command that it names, and turns every outcome into an exit status. */
@Command(
        name = "orthant",
        description = "Answers questions about data cubes, from files or a database.",
        synopsisSubcommandLabel = "COMMAND",
        footer = {
            "",
            "Try:",
            "  orthant describe sales.csv",
            "  orthant run -e 'load \"sales.csv\" | by product { total = sum(sales) }'",
            "",
            "The exit status is 0, 1 for an error in the script or data, 2 for wrong usage."
        })
public final class Main {
    static final int FAILURE = 1;
    static final int USAGE_ERROR = 2;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    private Main() {}

    public static void main(String[] arguments) {
        // Standard output is for results alone, whatever a driver prints.
        System.setOut(System.err);
        System.setProperty("mariadb.logging.disable", "true");
        // No option needs the converters for these types, and loading them would slow the start.
        System.setProperty("picocli.converters.excludes", "java.*");
        System.exit(run(Console.ofProcess(), arguments));
    }

    /** Returns the exit status, and never throws. */
    public static int run(Console console, String... arguments) {
        try {
            int status = dispatch(console, commands(arguments).parseArgs(arguments));
            console.out().flush();
            return status;
        } catch (ParameterException wrong) {
            return usageError(console, wrong);
        } catch (IOException | RuntimeException | Error error) {
            return ErrorReporter.report(console, error);
        }
    }

    /** Reading a command's annotations takes time, so only the one that is named gets read. */
    private static CommandLine commands(String[] arguments) {
        List<String> names = List.of("run", "explain", "sql", "describe", "shell");
        CommandLine line = new CommandLine(new Main());
        for (String name : arguments.length > 0 && names.contains(arguments[0]) ? List.of(arguments[0]) : names) {
            line.addSubcommand(
                    name,
                    switch (name) {
                        case "run" -> new RunCommand();
                        case "explain" -> new ExplainCommand();
                        case "sql" -> new SqlCommand();
                        case "describe" -> new DescribeCommand();
                        default -> new ShellCommand();
                    });
        }
        // A script may start with `@`, which picocli would take for a file of arguments.
        return line.setExpandAtFiles(false).setOverwrittenOptionsAllowed(false).setUsageHelpLongOptionsMaxWidth(24);
    }

    private static int dispatch(Console console, ParseResult parsed) throws IOException {
        ParseResult named = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
        CommandLine line = named.commandSpec().commandLine();
        if (parsed.isUsageHelpRequested() || named.isUsageHelpRequested()) {
            console.out().write(line.getUsageMessage(CommandLine.Help.Ansi.OFF));
        } else if (parsed.isVersionHelpRequested()) {
            console.out().write("orthant " + version() + "\n");
        } else if (line.getCommand() instanceof Action action) {
            try {
                return action.run(console);
            } catch (UsageException wrong) {
                throw new ParameterException(line, wrong.getMessage(), wrong);
            }
        } else {
            console.tell(line.getUsageMessage(CommandLine.Help.Ansi.OFF).stripTrailing());
            return USAGE_ERROR;
        }
        return 0;
    }

    static String version() throws IOException {
        try (InputStream file = Objects.requireNonNull(Main.class.getResourceAsStream("version.txt"))) {
            return new String(file.readAllBytes(), UTF_8).strip();
        }
    }

    private static int usageError(Console console, ParameterException wrong) {
        String problem = wrong instanceof UnmatchedArgumentException unmatched
                ? UsageException.describe(unmatched)
                : String.valueOf(wrong.getMessage());
        console.tell("orthant: " + ErrorReporter.safe(problem));
        console.tell("See `" + wrong.getCommandLine().getCommandSpec().qualifiedName() + " --help`.");
        return USAGE_ERROR;
    }
}
