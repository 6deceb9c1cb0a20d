package dev.orthant.parquet.format;

/** Bytes that break the rules of the format. Whoever knows the file and the place turns it into a user's error. */
public final class FormatViolation extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** @param how a clause such as "a page ends too soon" */
    public FormatViolation(String how) {
        super(how);
    }

    public FormatViolation(String how, Throwable cause) {
        super(how, cause);
    }

    public static void require(boolean valid, String how) {
        if (!valid) {
            throw new FormatViolation(how);
        }
    }
}
