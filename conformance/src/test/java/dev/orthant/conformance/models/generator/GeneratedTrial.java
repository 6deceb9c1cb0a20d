package dev.orthant.conformance.models.generator;

import dev.orthant.conformance.models.reference.ModelAnswer;
import dev.orthant.conformance.models.syntax.Trial;

/** A trial, the call of {@link Trials} that makes it again, and the reference's verdict. */
public record GeneratedTrial(long seed, Trial trial, ModelAnswer answer) {
    @Override
    public String toString() {
        return "Trials.of(" + seed + "L)";
    }
}
