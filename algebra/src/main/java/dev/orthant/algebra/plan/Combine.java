package dev.orthant.algebra.plan;

import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import java.util.function.Predicate;
import org.immutables.value.Value;

/** Computes the element at each position by a Java function of the cells that map to it. */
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
        Heading target = positions().heading();
        for (Side side : sides()) {
            side.on().forEach(match -> match.comparedType(side.cells().heading(), target));
        }
        return target.withMembers(function().members());
    }

    /**
     * Input cells, and how they map to positions.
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
        List<Side> sides = sides().zipWith(inputs.tail(), (side, cells) -> new Side(cells, side.on(), side.shown()));
        return of(inputs.head(), sides, function());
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
        List<String> names = heading().memberNames().map(Spelling::name);
        return names.mkString("combine by a Java function {", ", ", "}");
    }
}
