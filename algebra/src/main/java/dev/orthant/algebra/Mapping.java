package dev.orthant.algebra;

import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import io.vavr.control.Option;
import org.jspecify.annotations.Nullable;

/** A dimension and the expression that it is mapped to. {@link Column#to} makes these. */
public final class Mapping {
    final Expression<?> target;
    private final UnresolvedExpression.Name dimension;
    private final UnresolvedExpression.@Nullable Name name;

    Mapping(UnresolvedExpression.Name dimension, Expression<?> target, UnresolvedExpression.@Nullable Name name) {
        this.dimension = dimension;
        this.target = target;
        this.name = name;
    }

    /** Names the mapped dimension, which otherwise keeps its name. */
    public Mapping as(Column<?> column) {
        return new Mapping(dimension, target, column.asName());
    }

    public Mapping as(String column) {
        return as(Columns.column(column));
    }

    Step.Mapping inMerge() {
        return new Step.Mapping(dimension, target.unresolved, Option.of(name));
    }

    Assignment asCoordinate() {
        return new Assignment(dimension, target.unresolved);
    }
}
