package dev.orthant.conformance.models.reference;

/** The question must be refused. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    Refusal(String reason) {
        super(reason);
    }
}
