package dev.orthant.cli;

import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import java.util.List;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.UnmatchedArgumentException;

/** An error in the command line, and not in a script or its data. */
final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1;

    UsageException(String problem) {
        super(problem);
    }

    /** Splits the value of an option such as {@code --param}, at its first {@code =}. */
    static Map.Entry<String, String> assignment(String option, String text) {
        int split = text.indexOf('=');
        if (split < 1) {
            throw new UsageException(option + " takes name=value, not " + Spelling.quoted(text) + ".");
        }
        return Map.entry(text.substring(0, split), text.substring(split + 1));
    }

    /** Only the first argument is shown, and of an option only its name: what follows may be a secret. */
    static String describe(UnmatchedArgumentException wrong) {
        CommandSpec command = wrong.getCommandLine().getCommandSpec();
        if (wrong.getUnmatched().isEmpty()) {
            return String.valueOf(wrong.getMessage());
        }
        String first = wrong.getUnmatched().get(0);
        if (wrong.isUnknownOption()) {
            List<String> options =
                    command.options().stream().map(OptionSpec::longestName).toList();
            return Names.unknown("option", first.split("=", 2)[0], options).problem();
        } else if (command.parent() == null) {
            String hint = first.contains(".") ? " To run a script, write `orthant run FILE`." : "";
            Set<String> commands = command.subcommands().keySet();
            return Names.unknown("command", first, commands).problem() + hint;
        }
        return "The argument " + Spelling.quoted(first)
                + " is one too many. Put a script or a path with spaces in quotes.";
    }
}
