package dev.orthant.algebra.plan;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.Types;

/** A column of one cube that must agree with a dimension of another. */
public record Match(String column, String dimension) {
    public static Match on(String name) {
        return new Match(name, name);
    }

    /** The type in which the two are compared. */
    public Type comparedType(Heading ofColumn, Heading ofDimension) {
        Type left = ofColumn.column(column).type();
        return Types.common(left, ofDimension.dimension(dimension).type())
                .orElseThrow(() -> new IllegalArgumentException("no common type for " + this));
    }

    @Override
    public String toString() {
        return Spelling.name(column) + (column.equals(dimension) ? "" : " == " + Spelling.name(dimension));
    }
}
