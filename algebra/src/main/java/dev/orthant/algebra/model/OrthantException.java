package dev.orthant.algebra.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An error in a query or in its data, in words that its author understands. */
public abstract sealed class OrthantException extends RuntimeException
        permits QueryException, DataException, LimitException {
    private static final long serialVersionUID = 1;

    private final String problem;
    private volatile @Nullable Location location;

    /** Null for an error that was made from a text alone, or was serialized by a version without diagnostics. */
    private final Diagnostic @Nullable [] diagnostics;

    OrthantException(String problem, @Nullable Throwable cause) {
        super(problem, cause);
        this.problem = problem;
        this.diagnostics = null;
    }

    OrthantException(List<Diagnostic> diagnostics, @Nullable Throwable cause) {
        super(null, cause);
        this.problem = diagnostics.get(0).problem();
        this.location = diagnostics.get(0).span();
        this.diagnostics = diagnostics.toArray(new Diagnostic[0]);
    }

    /** At least one, and several for a script with several syntax errors. The other methods describe the first. */
    public List<Diagnostic> diagnostics() {
        if (diagnostics == null) {
            String code = this instanceof QueryException
                    ? "invalid-query"
                    : this instanceof DataException ? "invalid-data" : "limit-exceeded";
            return List.of(new Diagnostic(code, Diagnostic.Severity.ERROR, location, problem, List.of(), null, null));
        }
        List<Diagnostic> all = new ArrayList<>(List.of(diagnostics));
        all.set(0, all.get(0).at(location));
        return List.copyOf(all);
    }

    /** What is wrong and how to fix it, without the place. */
    public String problem() {
        return problem;
    }

    /** Where in a script the error is. A query built in Java has no such place. */
    public Optional<Location> location() {
        return Optional.ofNullable(location);
    }

    /** Sets the location, unless the error has one already: the first one given is the most exact. */
    public OrthantException at(@Nullable Location place) {
        if (location == null) {
            location = place;
        }
        return this;
    }

    /** The place, the problem, and the script's line with a caret. */
    @Override
    public String getMessage() {
        return diagnostics().get(0).toString();
    }
}
