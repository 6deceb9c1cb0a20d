package dev.orthant.cli;

import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;

/** Prints why a run failed. It adds a stack trace only on request. */
final class ErrorReporter {
    private ErrorReporter() {}

    /** Returns the exit status. */
    static int report(Console console, Throwable error) {
        Throwable cause = error instanceof UncheckedIOException wrapped ? wrapped.getCause() : error;
        if (cause instanceof IOException
                && String.valueOf(cause.getMessage()).toLowerCase(Locale.ROOT).contains("pipe")) {
            // The reader of the pipe stopped early, as `head` does. Java gives no code for that, only the text.
            return 0;
        }
        console.tell(message(cause == null ? error : cause));
        if (console.environment().containsKey("ORTHANT_TRACE")) {
            error.printStackTrace(console.err());
        }
        return Main.FAILURE;
    }

    private static String message(Throwable error) {
        if (error instanceof OrthantException known) {
            String all = known.diagnostics().stream().map(ErrorReporter::text).collect(Collectors.joining("\n"));
            return all + hint(known);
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
        return "orthant: This is a bug in Orthant itself (" + kind
                + (error.getMessage() == null ? "" : ": " + safe(error.getMessage()))
                + "). Please report it, with what ORTHANT_TRACE=1 prints.";
    }

    static String text(Diagnostic diagnostic) {
        return (diagnostic.span() == null ? "orthant: " : "") + printable(diagnostic.toString());
    }

    /** Hints that only the command can give, since other programs show the messages of the library too. */
    private static String hint(OrthantException error) {
        if (ErrorCode.MISSING_PARAMETER.matches(error)) {
            return "\nThe command takes one as --param name=value.";
        } else if (ErrorCode.NO_DRIVER.matches(error)) {
            return "\nThe bundled drivers are postgresql, mariadb, duckdb, sqlite and h2.";
        }
        return ErrorCode.LOGIN_REFUSED.matches(error)
                ? "\nThe login comes from ORTHANT_USER and ORTHANT_PASSWORD."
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
