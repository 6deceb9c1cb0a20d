package dev.orthant.algebra.binding.lineage;

import io.vavr.collection.List;
import io.vavr.control.Option;

/** What is known of the values of one column, or of an expression. */
public record ColumnLineage(
        Term term, Grain grain, Nature nature, Option<NonAdditive> nonAdditive, Option<AccidentalText> text) {
    static final ColumnLineage LITERAL =
            new ColumnLineage(Term.CONSTANT, new Grain(Grain.Kind.COORDINATES, List.empty()));

    /** What computed the values. Stored cubes hold these by their positions. */
    public enum Nature {
        PLAIN,
        AGGREGATE,

        /** An aggregate that counts cells. */
        COUNT,

        /** A comparison, or a flag that stands for one. */
        CONDITION,

        /** Timestamps that were dates. */
        MIDNIGHT;

        boolean isAggregate() {
            return this == AGGREGATE || this == COUNT;
        }
    }

    ColumnLineage(Term term, Grain grain) {
        this(term, grain, Nature.PLAIN, Option.none(), Option.none());
    }

    static ColumnLineage dimension(Term term) {
        return new ColumnLineage(term, Grain.ofCoordinate(term));
    }

    ColumnLineage with(Term otherTerm, Grain otherGrain) {
        return new ColumnLineage(otherTerm, otherGrain, nature, nonAdditive, text);
    }

    ColumnLineage withMeaning(Nature otherNature, Option<NonAdditive> otherNonAdditive) {
        return new ColumnLineage(term, grain, otherNature, otherNonAdditive, text);
    }

    ColumnLineage withText(Option<AccidentalText> other) {
        return new ColumnLineage(term, grain, nature, nonAdditive, other);
    }
}
