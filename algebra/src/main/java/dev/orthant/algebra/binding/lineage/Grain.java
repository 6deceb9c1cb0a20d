package dev.orthant.algebra.binding.lineage;

import dev.orthant.algebra.plan.Identity;
import io.vavr.collection.List;

/**
 * The terms that say which original cell a value comes from. Cells that agree on them hold copies of one value, so a
 * column is a copy along each dimension that they do not determine.
 */
public record Grain(Kind kind, List<Term> terms) {
    /** Names the function of the terms that a sum of copies would have if it were one value. */
    private static final String PARTS = "PARTS";

    /** Stored cubes hold these by their positions. */
    public enum Kind {
        /** Computed from coordinates and literals, which repeat by their nature and are never copies. */
        COORDINATES,

        /** Cells that agree on the terms have one and the same value. */
        VALUE,

        /** Aggregates, of which those that agree on the terms may have read copies of one value. */
        OVERLAPPING
    }

    static Grain ofCoordinate(Term term) {
        return new Grain(Kind.COORDINATES, List.of(term));
    }

    /** Of a sum whose parts are copies along different dimensions, and have these terms in common. */
    static Grain ofParts(Grain whole, List<Term> common) {
        return whole.withTerms(common.append(Term.call(PARTS, whole.asWhole().terms)));
    }

    public boolean hasParts() {
        return terms.exists(term -> term.label.equals(PARTS));
    }

    /** For a function that a sum does not see through: the distance of two points belongs to the pair. */
    Grain asWhole() {
        return hasParts()
                ? withTerms(terms.flatMap(term ->
                                term.label.equals(PARTS) && term.operands != null ? term.operands : List.of(term))
                        .distinct())
                : this;
    }

    /** The grain of a value that is computed from values of both. */
    Grain and(Grain other) {
        return Identity.same(this, other)
                ? this
                : new Grain(
                        kind.compareTo(other.kind) >= 0 ? kind : other.kind,
                        terms.appendAll(other.terms).distinct());
    }

    Grain withTerms(List<Term> others) {
        return new Grain(kind, others);
    }
}
