package dev.orthant.algebra;

import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.Term;
import io.vavr.control.Option;
import org.jspecify.annotations.Nullable;

/** A dimension and where it goes. {@link Column#to} makes these. */
public final class Mapping {
    final Expression<?> target;
    private final Term.Name dimension;
    private final Term.@Nullable Name name;

    Mapping(Term.Name dimension, Expression<?> target, Term.@Nullable Name name) {
        this.dimension = dimension;
        this.target = target;
        this.name = name;
    }

    /** Without this, a mapped dimension keeps its name. */
    public Mapping as(Column<?> column) {
        return new Mapping(dimension, target, column.asName());
    }

    public Mapping as(String column) {
        return as(Columns.column(column));
    }

    Step.Mapping inMerge() {
        return new Step.Mapping(dimension, target.term, Option.of(name));
    }

    Assignment asCoordinate() {
        return new Assignment(dimension, target.term);
    }
}
