package dev.orthant.conformance.generator;

import dev.orthant.algebra.Query;
import dev.orthant.conformance.reference.Verdict;

/** A query, the call of {@link Queries} that makes it again, and what the reference allows an engine to answer. */
public record GeneratedQuery(String method, long seed, Options options, Query query, Verdict verdict) {
    @Override
    public String toString() {
        return "Queries." + method + "(" + seed + "L, " + options + ")";
    }
}
