package dev.orthant.algebra.plan;

import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import java.util.function.Predicate;
import org.immutables.value.Value;

/** Gives each position the element that a function of the host makes of the cells that land there. */
@Value.Immutable
public abstract non-sealed class Combine extends Plan {
    public static Combine of(Plan positions, List<Side> sides, ElementFunction function) {
        return ImmutableCombine.create(positions, sides, function);
    }

    public abstract Plan positions();

    /** One for a merge, and two for a join. */
    public abstract List<Side> sides();

    public abstract ElementFunction function();

    @Override
    Heading deriveHeading() {
        sides().forEach(side -> side.on()
                .forEach(match ->
                        match.comparedType(side.cells().heading(), positions().heading())));
        return positions().heading().withMembers(function().members());
    }

    /**
     * Cells, and where they land.
     *
     * @param on a column of the cells for each dimension of the positions that they must agree with
     * @param shown the columns that the function sees
     */
    public record Side(Plan cells, List<Match> on, Heading shown) {}

    @Override
    public List<Plan> inputs() {
        return sides().map(Side::cells).prepend(positions());
    }

    @Override
    Plan over(List<Plan> inputs) {
        return of(
                inputs.head(),
                sides().zipWith(inputs.tail(), (side, cells) -> new Side(cells, side.on(), side.shown())),
                function());
    }

    @Override
    public List<InputColumns> requiredColumns(Predicate<String> wanted) {
        return inputs().map(
                        input -> InputColumns.of(input).reading(input.heading().names()));
    }

    @Override
    public <R> R accept(PlanVisitor<R> visitor) {
        return visitor.combine(this);
    }

    @Override
    public String toString() {
        return function()
                .members()
                .map(member -> Spelling.name(member.name()))
                .mkString("combine by a Java function {", ", ", "}");
    }
}
