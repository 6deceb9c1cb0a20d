package dev.orthant.conformance.generator;

import dev.orthant.algebra.Query;
import dev.orthant.conformance.reference.Verdict;

/** A query, the seed that {@link Queries#of} makes it from, and what the reference allows an engine to answer. */
public record GeneratedQuery(long seed, Options options, Query query, Verdict verdict) {
    @Override
    public String toString() {
        return "Queries.of(" + seed + "L, " + options + ")";
    }
}
