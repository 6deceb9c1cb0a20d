package dev.orthant.algebra.plan;

import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import java.util.function.UnaryOperator;
import org.immutables.value.Value;

/** Keeps the values that a function of the host picks from a whole domain. It never sees or keeps null or ALL. */
@Value.Immutable
public abstract non-sealed class RestrictDomain extends Unary {
    public static RestrictDomain of(Plan input, String dimension, UnaryOperator<List<Object>> choice) {
        return ImmutableRestrictDomain.create(input, dimension, choice);
    }

    @Override
    public abstract Plan input();

    public abstract String dimension();

    /** From the values in ascending order to those to keep. */
    public abstract UnaryOperator<List<Object>> choice();

    @Override
    @Value.Derived
    @Value.Auxiliary
    public Heading heading() {
        Heading input = input().heading();
        Attribute restricted = input.dimension(dimension());
        return input.withDimensions(input.dimensions().replace(restricted, restricted.withTotals(Totals.NEVER)));
    }

    @Override
    public <R> R accept(PlanVisitor<R> visitor) {
        return visitor.restrictDomain(this);
    }

    @Override
    public String toString() {
        return "restrict " + Spelling.name(dimension()) + " by a Java function";
    }
}
