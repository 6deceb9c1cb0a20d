package dev.orthant.algebra.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Data that cannot be read or that breaks a constraint, such as a ragged row, an overflow or a second parent. */
public final class DataException extends OrthantException {
    private static final long serialVersionUID = 1;

    public DataException(String problem) {
        super(problem, null);
    }

    public DataException(String problem, Throwable cause) {
        super(problem, cause);
    }

    public DataException(List<Diagnostic> diagnostics, @Nullable Throwable cause) {
        super(diagnostics, cause);
    }
}
