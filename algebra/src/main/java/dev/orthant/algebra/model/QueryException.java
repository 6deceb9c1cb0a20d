package dev.orthant.algebra.model;

import java.util.List;

/** A query that makes no sense, such as an unknown name or a wrong type. It is found before anything runs. */
public final class QueryException extends OrthantException {
    private static final long serialVersionUID = 1;

    public QueryException(String problem) {
        super(problem, null);
    }

    public QueryException(List<Diagnostic> diagnostics) {
        super(diagnostics, null);
    }
}
