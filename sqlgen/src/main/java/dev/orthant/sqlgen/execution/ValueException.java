package dev.orthant.sqlgen.execution;

/**
 * A statement has failed over a value. That may be a real error in the query, a limit of the database, or a value that
 * the memory engine would never have computed.
 */
public final class ValueException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public ValueException(String message, Throwable cause) {
        super(message, cause);
    }
}
