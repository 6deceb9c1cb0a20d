package dev.orthant.algebra.model;

import java.util.List;

/** An invalid query, such as one with an unknown name or a wrong type. It is thrown before anything runs. */
public final class QueryException extends OrthantException {
    private static final long serialVersionUID = 1;

    public QueryException(String problem) {
        super(problem, null);
    }

    public QueryException(List<Diagnostic> diagnostics) {
        super(diagnostics, null);
    }
}
