package dev.orthant.algebra.value;

import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.Location;
import dev.orthant.algebra.model.QueryException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The code of every warning. {@code docs/warnings.md} lists them. */
public enum WarningCode {
    COPIED_VALUE,
    NOT_ADDITIVE,
    CONSTANT_IN_GROUP,
    NEVER_MATCHES,
    COUNT_OF_CONDITION,
    DATE_BOUND,
    TEXT_ORDER,
    ENUM_ORDER,
    UNDECLARED_CALENDAR,
    UNEVEN_PERIOD,
    DOUBTFUL_LAYOUT,
    TOTAL_ROW,
    UNCOMPUTED_FORMULA,
    DOUBTFUL_VALUE;

    /** Whether warnings with this code come from reading a file, and not from a step. */
    public static boolean isOfFile(String code) {
        return Stream.of(DOUBTFUL_LAYOUT, TOTAL_ROW, UNCOMPUTED_FORMULA, DOUBTFUL_VALUE)
                .anyMatch(each -> each.spelling().equals(code));
    }

    /** Whether the warning is given only to a query that reads the file's column that is its subject. */
    public static boolean awaitsReading(Diagnostic warning) {
        return warning.subject() != null && isOfFile(warning.code());
    }

    /** The code as users see it. */
    public String spelling() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static List<String> spellings() {
        return Stream.of(values()).map(WarningCode::spelling).toList();
    }

    /** An empty hint is left out, so that a caller can give one on a condition. */
    public Diagnostic warning(@Nullable Location place, @Nullable String subject, String message, String... hints) {
        List<String> given = Stream.of(hints).filter(hint -> !hint.isEmpty()).toList();
        return new Diagnostic(spelling(), Diagnostic.Severity.WARNING, place, message, given, subject, null);
    }

    /** The warning at this place, unless it has one. */
    public static Diagnostic located(Diagnostic warning, Location place) {
        return warning.span() != null ? warning : changed(warning, warning.severity(), place, warning.hints());
    }

    public static Diagnostic withHint(Diagnostic warning, String hint) {
        List<String> hints =
                Stream.concat(warning.hints().stream(), Stream.of(hint)).toList();
        return changed(warning, warning.severity(), warning.span(), hints);
    }

    /** How a script says that it means what this warning is about. */
    public static String howToAllow(Diagnostic warning) {
        return "If it is meant, put the comment `# allow: " + warning.code() + "` in the statement.";
    }

    /** The error of a strict host. */
    public static QueryException asError(List<Diagnostic> warnings) {
        return new QueryException(warnings.stream()
                .map(warning -> changed(
                        warning,
                        Diagnostic.Severity.ERROR,
                        warning.span(),
                        Stream.concat(
                                        warning.hints().stream(),
                                        Stream.of("In strict mode this warning is an error.", howToAllow(warning)))
                                .toList()))
                .toList());
    }

    private static Diagnostic changed(
            Diagnostic old, Diagnostic.Severity severity, @Nullable Location place, List<String> hints) {
        return new Diagnostic(old.code(), severity, place, old.message(), hints, old.subject(), old.suggestion());
    }
}
