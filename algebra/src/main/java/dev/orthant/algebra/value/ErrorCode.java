package dev.orthant.algebra.value;

import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.LimitException;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.QueryException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The code of every diagnostic, which also says what exception carries it. {@code docs/java.md} lists them. */
public enum ErrorCode {
    INVALID_QUERY(Kind.QUERY),
    SYNTAX(Kind.QUERY),
    INVALID_LITERAL(Kind.QUERY),
    UNKNOWN_COLUMN(Kind.QUERY),
    UNKNOWN_NAME(Kind.QUERY),
    AMBIGUOUS_NAME(Kind.QUERY),
    DUPLICATE_NAME(Kind.QUERY),
    MISSING_PARAMETER(Kind.QUERY),
    TYPE_MISMATCH(Kind.QUERY),
    INVALID_TYPE(Kind.QUERY),
    INVALID_ARGUMENT(Kind.QUERY),
    INVALID_OPTION(Kind.QUERY),
    INVALID_STEP(Kind.QUERY),
    INVALID_JOIN(Kind.QUERY),
    INVALID_LEVEL(Kind.QUERY),
    INVALID_OUTPUT(Kind.QUERY),
    INVALID_MODEL(Kind.QUERY),
    INVALID_QUESTION(Kind.QUERY),
    NOT_REACHED(Kind.QUERY),
    AMBIGUOUS_BRIDGE(Kind.QUERY),
    TOO_FINE(Kind.QUERY),
    MISPLACED(Kind.QUERY),
    NOT_AGGREGATED(Kind.QUERY),
    DOUBLE_COUNT(Kind.QUERY),
    QUOTED_COLUMN(Kind.QUERY),
    UNAVAILABLE(Kind.QUERY),

    INVALID_DATA(Kind.DATA),
    INVALID_VALUE(Kind.DATA),
    MISSING_VALUE(Kind.DATA),
    OVERFLOW(Kind.DATA),
    CONSTRAINT(Kind.DATA),
    FUNCTION_FAILED(Kind.DATA),
    FILE_NOT_FOUND(Kind.DATA),
    FILE_ACCESS(Kind.DATA),
    MALFORMED_FILE(Kind.DATA),
    NO_DRIVER(Kind.DATA),
    LOGIN_REFUSED(Kind.DATA),
    NO_CONNECTION(Kind.DATA),
    DATABASE_FAILED(Kind.DATA),

    LIMIT_EXCEEDED(Kind.LIMIT),
    QUERY_TOO_LARGE(Kind.LIMIT),
    DATA_TOO_LARGE(Kind.LIMIT),
    OUT_OF_MEMORY(Kind.LIMIT),
    TIMEOUT(Kind.LIMIT);

    private enum Kind {
        QUERY,
        DATA,
        LIMIT
    }

    private final Kind kind;

    ErrorCode(Kind kind) {
        this.kind = kind;
    }

    /** The code as users see it. */
    public String spelling() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static Diagnostic first(OrthantException error) {
        return error.diagnostics().get(0);
    }

    public boolean matches(OrthantException error) {
        return first(error).code().equals(spelling());
    }

    /** An empty hint is left out, so that a caller can give one on a condition. */
    public OrthantException error(String message, String... hints) {
        return about(null, null, message, List.of(hints));
    }

    /** Only a {@link DataException} keeps its cause. */
    public OrthantException error(Throwable cause, String message, String... hints) {
        return about(null, cause, message, List.of(hints));
    }

    /** An error about one name, such as a column's or an option's. */
    public OrthantException about(@Nullable String subject, String message, String... hints) {
        return about(subject, null, message, List.of(hints));
    }

    public OrthantException about(
            @Nullable String subject, @Nullable Throwable cause, String message, List<String> hints) {
        List<String> given = hints.stream().filter(hint -> !hint.isEmpty()).toList();
        List<Diagnostic> one =
                List.of(new Diagnostic(spelling(), Diagnostic.Severity.ERROR, null, message, given, subject, null));
        return switch (kind) {
            case QUERY -> new QueryException(one);
            case DATA -> new DataException(one, cause);
            case LIMIT -> new LimitException(one);
        };
    }

    /** The error as a data error, with a prefix to its message that says where it was found. */
    public static DataException prefixed(String where, @Nullable String subject, OrthantException error) {
        Diagnostic old = first(error);
        Diagnostic located =
                new Diagnostic(old.code(), old.severity(), null, where + old.message(), old.hints(), subject, null);
        return new DataException(List.of(located), error);
    }

    /** The same error, with this hint after its own. */
    public static OrthantException withHint(QueryException error, String hint) {
        Diagnostic old = first(error);
        List<String> hints =
                Stream.concat(old.hints().stream(), Stream.of(hint)).toList();
        return new QueryException(List.of(new Diagnostic(
                old.code(), old.severity(), old.span(), old.message(), hints, old.subject(), old.suggestion())));
    }
}
