package dev.orthant.algebra.model;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One problem in a query or in its data. A program should test the code, since the wording may change.
 *
 * @param code the kind of problem, such as {@code unknown-column}
 * @param span its place in a script, if it has one
 * @param message what is wrong
 * @param hints sentences on how to fix it
 * @param subject the name that it is about, if it is about one
 * @param suggestion the name that was probably meant, if the subject is unknown and one is near
 */
public record Diagnostic(
        String code,
        Severity severity,
        @Nullable Location span,
        String message,
        List<String> hints,
        @Nullable String subject,
        @Nullable String suggestion)
        implements Serializable {
    /** An error stops the query, and a warning does not. */
    public enum Severity {
        ERROR,
        WARNING
    }

    public Diagnostic {
        hints = List.copyOf(hints);
    }

    Diagnostic at(@Nullable Location place) {
        return new Diagnostic(code, severity, place, message, hints, subject, suggestion);
    }

    String problem() {
        return hints.isEmpty() ? message : message + " " + String.join(" ", hints);
    }

    /** The place, the message, the hints, and the script's line with a caret. A warning says so, with its code. */
    @Override
    public String toString() {
        String text = severity == Severity.WARNING ? "warning: " + problem() + " [" + code + "]" : problem();
        return span == null ? text : span + ": " + text + "\n" + span.excerpt();
    }
}
