package dev.orthant.conformance.models.syntax;

/** A model, its data and one question. */
public record Trial(Blueprint model, Inquiry question) {
    public Trial asking(Inquiry other) {
        return new Trial(model, other);
    }
}
