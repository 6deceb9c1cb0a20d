package dev.orthant.algebra.plan;

import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Predicate;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

/** Removes a dimension. It is an error if that has more than one value. */
@Value.Immutable
@SuppressWarnings("immutables:subtype")
public abstract non-sealed class Destroy extends Reshaping {
    public static Destroy of(Plan input, String dimension) {
        return ImmutableDestroy.create(input, dimension);
    }

    public abstract String dimension();

    @Override
    Heading headingOver(Heading input) {
        return input.withDimensions(input.dimensions().remove(input.dimension(dimension())));
    }

    /** Whether the heading alone does not show that the dimension has at most one value. */
    public boolean needsCheck() {
        return input().heading().dimension(dimension()).totals() != Totals.ALWAYS;
    }

    /** The error, given the two least values of the dimension. */
    public OrthantException error(@Nullable Object first, @Nullable Object second) {
        String problem = "The dimension " + Spelling.quoted(dimension())
                + " cannot be destroyed: it has more than one value, such as " + Spelling.literal(first) + " and "
                + Spelling.literal(second) + ".";
        return ErrorCode.CONSTRAINT.about(dimension(), problem, "Restrict it to one value, or merge it to all.");
    }

    @Override
    public Cardinality cardinality() {
        return needsCheck() ? Cardinality.SUBSET : Cardinality.ONE_TO_ONE;
    }

    @Override
    InputColumns ownColumns(Predicate<String> wanted) {
        return InputColumns.of(input()).keeping(List.of(dimension()));
    }

    @Override
    public Option<Constraint> constraint() {
        String name = dimension();
        return Option.when(
                needsCheck(),
                () -> new Constraint(
                        "at most one " + Spelling.name(name),
                        Merge.positions(input(), List.of(name)),
                        1,
                        cells -> error(
                                cells.column(name).get(0), cells.column(name).get(1))));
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
