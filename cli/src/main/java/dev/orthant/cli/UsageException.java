package dev.orthant.cli;

import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.UnmatchedArgumentException;

/** An error in the command line, and not in a script or its data. */
final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1;

    UsageException(String problem) {
        super(problem);
    }

    static UsageException unknown(String what, String name, Collection<String> choices) {
        return new UsageException(Names.unknown(what, name, choices).problem());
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
        List<String> unmatched = wrong.getUnmatched();
        if (unmatched.isEmpty()) {
            return String.valueOf(wrong.getMessage());
        } else if (wrong.isUnknownOption()) {
            List<String> options = command.options().stream()
                    .map(option -> option.longestName())
                    .toList();
            return Names.unknown("option", unmatched.get(0).split("=", 2)[0], options)
                    .problem();
        } else if (command.parent() == null) {
            String run = unmatched.get(0).contains(".") ? " To run a script, write `orthant run FILE`." : "";
            return Names.unknown(
                                    "command",
                                    unmatched.get(0),
                                    command.subcommands().keySet())
                            .problem()
                    + run;
        }
        return "The argument " + Spelling.quoted(unmatched.get(0))
                + " is one too many. Put a script or a path with spaces in quotes.";
    }
}
