package dev.orthant.algebra.plan;

import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.value.Spelling;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

/** Removes a dimension. It is an error if that has more than one value. */
@Value.Immutable
public abstract non-sealed class Destroy extends Unary {
    public static Destroy of(Plan input, String dimension) {
        return ImmutableDestroy.create(input, dimension);
    }

    @Override
    public abstract Plan input();

    public abstract String dimension();

    @Override
    @Value.Derived
    @Value.Auxiliary
    public Heading heading() {
        Heading input = input().heading();
        return input.withDimensions(input.dimensions().remove(input.dimension(dimension())));
    }

    /** Whether the heading alone does not show that the dimension has at most one value. */
    public boolean needsCheck() {
        return input().heading().dimension(dimension()).totals() != Totals.ALWAYS;
    }

    /** The error, given the two least values of the dimension. */
    public DataException error(@Nullable Object first, @Nullable Object second) {
        return new DataException("The dimension " + Spelling.quoted(dimension())
                + " cannot be destroyed: it has more than one value, such as " + Spelling.literal(first) + " and "
                + Spelling.literal(second) + ". Restrict it to one value, or merge it to all.");
    }

    @Override
    public <R> R accept(PlanVisitor<R> visitor) {
        return visitor.destroy(this);
    }

    @Override
    public String toString() {
        return "destroy " + Spelling.name(dimension());
    }
}
