package dev.orthant.algebra.plan;

import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Predicate;
import org.immutables.value.Value;

/** The cells of cubes that have the same columns, in the same order and types, and no position in common. */
@Value.Immutable
public abstract non-sealed class Append extends Plan {
    public static Append of(List<Plan> parts, boolean renumbers) {
        return ImmutableAppend.create(parts, renumbers);
    }

    public abstract List<Plan> parts();

    /** Whether the parts are raw facts, whose one dimension is numbered again from 1, part after part. */
    public abstract boolean renumbers();

    @Override
    Heading deriveHeading() {
        return parts().map(Plan::heading).reduce((first, second) -> {
            if (!first.schema().equals(second.schema())) {
                throw new IllegalArgumentException("appending " + second.schema() + " to " + first.schema());
            }
            return new Heading(
                    first.dimensions()
                            .zipWith(
                                    second.dimensions(),
                                    (ours, theirs) -> renumbers()
                                            ? ours.withOrder(Option.none())
                                            : ours.orTotals(theirs.totals()).orOrder(theirs)),
                    first.members().zipWith(second.members(), Attribute::orOrder));
        });
    }

    @Override
    public List<Plan> inputs() {
        return parts();
    }

    @Override
    Plan over(List<Plan> inputs) {
        return of(inputs, renumbers());
    }

    @Override
    public List<InputColumns> requiredColumns(Predicate<String> wanted) {
        List<String> read = heading().names().filter(wanted);
        List<String> kept = renumbers() ? List.empty() : heading().dimensionNames();
        return parts().map(part -> new InputColumns(part, read, kept));
    }

    @Override
    public <R> R accept(PlanVisitor<R> visitor) {
        return visitor.append(this);
    }

    @Override
    public String toString() {
        return renumbers() ? "append rows" : "append";
    }
}
