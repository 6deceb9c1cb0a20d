package dev.orthant.algebra.plan;

import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Locale;
import org.immutables.value.Value;

/** The cube of one dimension that has every value from the input's least to its greatest on that dimension. */
@Value.Immutable
public abstract non-sealed class Series extends Unary {
    public static Series of(Plan input, String dimension, Option<Period> period) {
        return ImmutableSeries.create(input, dimension, period);
    }

    @Override
    public abstract Plan input();

    public abstract String dimension();

    /** The step between dates or timestamps, which all start such a period. Integers step by 1. */
    public abstract Option<Period> period();

    @Override
    @Value.Derived
    @Value.Auxiliary
    public Heading heading() {
        return new Heading(List.of(input().heading().dimension(dimension()).withTotals(Totals.NEVER)), List.empty());
    }

    @Override
    public <R> R accept(PlanVisitor<R> visitor) {
        return visitor.series(this);
    }

    @Override
    public String toString() {
        return "series " + Spelling.name(dimension())
                + period().map(step -> " every " + step.name().toLowerCase(Locale.ROOT))
                        .getOrElse("");
    }
}
