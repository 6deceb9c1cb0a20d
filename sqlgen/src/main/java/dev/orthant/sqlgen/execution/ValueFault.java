package dev.orthant.sqlgen.execution;

/**
 * A statement has failed over a value. That may be the model's own fault, or a limit of the database, or a value that
 * the model would never have computed.
 */
public final class ValueFault extends RuntimeException {
    private static final long serialVersionUID = 1;

    public ValueFault(String message, Throwable cause) {
        super(message, cause);
    }
}
