package dev.orthant.algebra.model;

import java.util.List;

/** A query or a result past one of Orthant's limits, or too large for the heap. */
public final class LimitException extends OrthantException {
    private static final long serialVersionUID = 1;

    public LimitException(String problem) {
        super(problem, null);
    }

    public LimitException(List<Diagnostic> diagnostics) {
        super(diagnostics, null);
    }
}
