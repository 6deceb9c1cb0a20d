package dev.orthant.sqlgen.execution;

/** A database has refused a statement for its size, by a limit that its dialect did not foresee. */
public final class StatementTooLarge extends RuntimeException {
    private static final long serialVersionUID = 1;

    public StatementTooLarge(String message, Throwable cause) {
        super(message, cause);
    }
}
