package dev.orthant.cli;

import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.value.Spelling;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;

/** Tells the user how a run ended badly, and never with a stack trace unless that is asked for. */
final class ErrorReporter {
    private ErrorReporter() {}

    /** Gives the exit status. */
    static int report(Console console, Throwable error) {
        Throwable cause = error instanceof UncheckedIOException wrapped ? wrapped.getCause() : error;
        if (cause instanceof IOException
                && String.valueOf(cause.getMessage()).toLowerCase(Locale.ROOT).contains("pipe")) {
            // The reader has all that it wants, as `head` does.
            return 0;
        }
        console.tell(message(cause == null ? error : cause));
        if (console.environment().containsKey("ORTHANT_TRACE")) {
            error.printStackTrace(console.err());
        }
        return Main.FAULT;
    }

    private static String message(Throwable error) {
        if (error instanceof OrthantException known) {
            return (known.location().isPresent() ? "" : "orthant: ") + printable(known.getMessage()) + remedy(known);
        } else if (error instanceof CancellationException) {
            return "orthant: Stopped.";
        } else if (error instanceof OutOfMemoryError) {
            return "orthant: This needs more than the "
                    + Spelling.count(Runtime.getRuntime().maxMemory() >> 20)
                    + " MB of memory that Java has. Give it more, as with JAVA_OPTS=-Xmx8g, or filter and aggregate"
                    + " earlier, or keep the data in a database and use --engine.";
        } else if (error instanceof IOException) {
            return "orthant: The results could not be written: " + safe(String.valueOf(error.getMessage())) + ".";
        }
        String kind = error.getClass().getSimpleName().replaceFirst("(Exception|Error)$", "");
        return "orthant: This is a fault in Orthant itself (" + kind
                + (error.getMessage() == null ? "" : ": " + safe(error.getMessage()))
                + "). Please report it, with what ORTHANT_TRACE=1 prints.";
    }

    /** The library cannot name an option, since other programs show its messages too. */
    private static String remedy(OrthantException error) {
        return error.problem().startsWith("No value was given for the parameter")
                ? "\nThe command takes one as --param name=value."
                : "";
    }

    /** For text that Orthant did not write, and that may quote the address of a database with its password. */
    static String safe(String text) {
        return printable(text.replaceAll("(?i)(jdbc:[a-z0-9]*:|[a-z0-9]+://)[^`'\\n]*", "$1..."));
    }

    private static String printable(String text) {
        return text.lines().map(Spelling::escaped).collect(Collectors.joining("\n"));
    }
}
