package dev.orthant.conformance.models.reference;

/** The reference has no verdict, because the manual leaves the question open or its answer is too large. */
public final class Undecided extends RuntimeException {
    private static final long serialVersionUID = 1;

    Undecided(String reason) {
        super(reason, null, false, false);
    }
}
