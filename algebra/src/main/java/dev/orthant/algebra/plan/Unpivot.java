package dev.orthant.algebra.plan;

import dev.orthant.algebra.plan.expression.ExpressionText;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import java.util.Map;
import java.util.function.Predicate;
import org.immutables.value.Value;

/** Turns values of each cell into cells along a new last dimension. A null makes no cell. */
@Value.Immutable
@SuppressWarnings("immutables:subtype")
public abstract non-sealed class Unpivot extends Unary {
    public static Unpivot of(Plan input, List<String> kept, Attribute dimension, Attribute member, List<Slice> slices) {
        return ImmutableUnpivot.create(input, kept, dimension, member, slices);
    }

    /** The members that stay, as copies along the new dimension. */
    public abstract List<String> kept();

    public abstract Attribute dimension();

    /** The new last member. */
    public abstract Attribute member();

    /** At least one. No two have the same label. */
    public abstract List<Slice> slices();

    public abstract Unpivot withKept(List<String> kept);

    public abstract Unpivot withSlices(List<Slice> slices);

    /** A coordinate on the new dimension, and what the new member is there. Each has exactly the type of its column. */
    public record Slice(Object label, TypedExpression value) {}

    public List<TypedExpression> values() {
        return slices().map(Slice::value);
    }

    @Override
    Heading headingOver(Heading input) {
        values().forEach(input::check);
        return new Heading(
                input.dimensions().append(dimension()),
                kept().map(input::member).append(member()));
    }

    @Override
    public Cardinality cardinality() {
        return Cardinality.ONE_TO_ANY;
    }

    @Override
    public Map<String, TypedExpression> definitions() {
        Heading input = input().heading();
        return input.withMembers(kept().map(input::member)).identity();
    }

    /** The values decide which cells there are, so they are read even if the new member is not. */
    @Override
    InputColumns ownColumns(Predicate<String> wanted) {
        return InputColumns.of(input()).evaluating(values());
    }

    @Override
    public <R> R accept(PlanVisitor<R> visitor) {
        return visitor.unpivot(this);
    }

    @Override
    public String toString() {
        return "unpivot (" + ExpressionText.list(values()) + ") into "
                + Spelling.name(dimension().name()) + ", " + Spelling.name(member().name());
    }
}
