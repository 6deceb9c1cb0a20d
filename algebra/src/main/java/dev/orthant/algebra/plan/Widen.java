package dev.orthant.algebra.plan;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Spelling;
import org.immutables.value.Value;

/** Gives a dimension a wider type. ALL stays ALL. */
@Value.Immutable
public abstract non-sealed class Widen extends Unary {
    public static Widen of(Plan input, String dimension, Type type) {
        return ImmutableWiden.create(input, dimension, type);
    }

    @Override
    public abstract Plan input();

    public abstract String dimension();

    public abstract Type type();

    @Override
    @Value.Derived
    @Value.Auxiliary
    public Heading heading() {
        Heading input = input().heading();
        Attribute narrow = input.dimension(dimension());
        return input.withDimensions(
                input.dimensions().replace(narrow, new Attribute(dimension(), type(), narrow.totals())));
    }

    @Override
    public <R> R accept(PlanVisitor<R> visitor) {
        return visitor.widen(this);
    }

    @Override
    public String toString() {
        return "widen " + Spelling.name(dimension()) + " to " + type();
    }
}
