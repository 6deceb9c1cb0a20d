package dev.orthant.algebra.plan;

import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import java.util.Map;
import java.util.function.Predicate;
import org.immutables.value.Value;

/** Of the links of an {@link AncestorJoin}: a cell for the least value that is above itself, if any is. */
@Value.Immutable
@SuppressWarnings("immutables:subtype")
public abstract non-sealed class Circle extends Unary {
    public static Circle of(Plan links) {
        return ImmutableCircle.create(links);
    }

    /** The result's one dimension, which has the name of the children. */
    public String dimension() {
        return input().heading().dimensionNames().head();
    }

    @Override
    Heading headingOver(Heading input) {
        return new Heading(input.dimensions().take(1), List.empty());
    }

    @Override
    public Cardinality cardinality() {
        return Cardinality.REGROUP;
    }

    @Override
    public Map<String, TypedExpression> definitions() {
        return Map.of();
    }

    @Override
    InputColumns ownColumns(Predicate<String> wanted) {
        return InputColumns.of(input()).reading(input().heading().dimensionNames());
    }

    @Override
    public <R> R accept(PlanVisitor<R> visitor) {
        return visitor.circle(this);
    }

    @Override
    public String toString() {
        return "least " + Spelling.name(dimension()) + " on a circle";
    }
}
