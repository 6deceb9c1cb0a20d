package dev.orthant.conformance.generator;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Joins;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Texts;
import dev.orthant.conformance.reference.Relation;
import io.vavr.collection.Array;
import io.vavr.collection.List;

/**
 * A column that a term may read, or that a source is to have.
 *
 * @param values some that it has, with null and ALL, so that conditions and partners find them
 */
record Field(String name, Type type, boolean dimension, Array<Object> values, Column<Object> handle) {
    Field(String name, Type type, boolean dimension, Array<Object> values) {
        this(name, type, dimension, values, Columns.column(name));
    }

    /** Now and then a handle spells its name in capitals, which finds the column all the same. */
    static List<Field> of(Dice dice, Relation cube) {
        return cube.heading()
                .columns()
                .map(column -> new Field(
                        column.name(),
                        column.type(),
                        cube.heading().isDimension(column.name()),
                        cube.column(column.name()).distinct().toArray(),
                        Columns.column(
                                dice.percent(3) && !column.name().startsWith(Dice.ROUGH)
                                        ? Texts.upper(column.name())
                                        : column.name())));
    }

    boolean isRough() {
        return name.startsWith(Dice.ROUGH);
    }

    Type.Kind kind() {
        return type.kind();
    }

    Field named(String other) {
        return new Field(other, type, dimension, values);
    }

    Field as(boolean isDimension) {
        return new Field(name, type, isDimension, values, handle);
    }

    Field ofSide(boolean left) {
        return new Field(name, type, dimension, values, left ? Joins.left(handle) : Joins.right(handle));
    }

    /** A value that is neither null nor ALL, and mostly one that the column has. */
    Object sample(Dice dice) {
        Object value = values.isEmpty() || dice.percent(10) ? null : dice.pick(values);
        return value == null || value == All.ALL ? Samples.value(dice, type, 6) : value;
    }
}
