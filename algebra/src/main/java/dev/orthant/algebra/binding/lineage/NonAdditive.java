package dev.orthant.algebra.binding.lineage;

import io.vavr.collection.List;

/**
 * Why the values of a column do not add up, and where they do after all.
 *
 * @param terms for a ratio, its denominator: cells that agree on it add up. For the others, cells that differ on these
 *     add up, as the running totals of two series do.
 * @param origin stands for the call that made the values
 */
public record NonAdditive(Kind kind, List<Term> terms, Term origin) {
    /** Stored cubes hold these by their positions. */
    public enum Kind {
        DISTINCT,
        AVERAGE,
        QUANTILE,
        STATISTIC,
        RATIO,
        RUNNING,
        /** A model's measure whose cells share facts, or stand for a moment. */
        OVERLAPPING;

        /** Whether an amount that is divided by such a value is an amount again, as one in another currency is. */
        boolean isRate() {
            return this == AVERAGE || this == QUANTILE || this == RATIO;
        }
    }

    NonAdditive(Kind kind, List<Term> terms) {
        this(kind, terms, Term.free());
    }

    /** If only some of the members that an {@code unpivot} has put together may be at fault, their names. */
    public List<String> unpivoted() {
        return Slices.of(this).map(Slices::labels).getOrElse(List.empty());
    }

    NonAdditive withTerms(List<Term> others) {
        return new NonAdditive(kind, others, origin);
    }
}
