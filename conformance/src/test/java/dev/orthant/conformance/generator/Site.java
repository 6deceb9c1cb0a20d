package dev.orthant.conformance.generator;

import dev.orthant.algebra.Query;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Totals;
import io.vavr.collection.List;

/** A query so far, with what the reference says that its columns hold. The next step is chosen to fit. */
record Site(Dice dice, Query query, List<Field> fields, int cells) {
    Scalars scalars() {
        return new Scalars(dice, fields);
    }

    List<Field> dimensions() {
        return fields.filter(Field::dimension);
    }

    List<Field> members() {
        return fields.filter(field -> !field.dimension());
    }

    /** The dimensions that have both totals and other cells, as far as the schema shows. No step may merge them. */
    List<Field> mixed() {
        Heading heading = Internals.API.pipeline(query).bound().heading();
        return dimensions().filter(field -> heading.dimension(field.name()).totals() == Totals.SOMETIMES);
    }

    boolean isRawFacts() {
        return Internals.API.pipeline(query).bound().isRawFacts();
    }

    /** A combining function hashes the cells that it gets, so they must be the same on every engine. */
    boolean mayCombine() {
        return !fields.exists(Field::isRough) && dice.java(12);
    }
}
