package dev.orthant.algebra.plan;

import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import org.immutables.value.Value;

/** Makes these columns the dimensions and the rest members, trusting that they tell the cells apart. */
@Value.Immutable
@SuppressWarnings("immutables:subtype")
public abstract non-sealed class Declare extends Reshaping {
    public static Declare of(Plan input, List<String> dimensions) {
        return ImmutableDeclare.create(input, dimensions);
    }

    public abstract List<String> dimensions();

    @Override
    Heading headingOver(Heading input) {
        List<Attribute> others = input.columns().filter(column -> !dimensions().contains(column.name()));
        return new Heading(dimensions().map(input::column), others.map(column -> column.withTotals(Totals.NEVER)));
    }

    @Override
    public String toString() {
        return dimensions().map(Spelling::name).mkString("dimensions (", ", ", ")");
    }
}
