package dev.orthant.algebra.plan;

import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import org.immutables.value.Value;

/** The cube of one dimension that has every value from the input's least to its greatest on that dimension. */
@Value.Immutable
@SuppressWarnings("immutables:subtype")
public abstract non-sealed class Series extends Unary {
    public static Series of(Plan input, String dimension, Option<Period> period) {
        return ImmutableSeries.create(input, dimension, period);
    }

    public abstract String dimension();

    /** The step between dates or timestamps, which all start such a period. Integers step by 1. */
    public abstract Option<Period> period();

    @Override
    Heading headingOver(Heading input) {
        return new Heading(List.of(input.dimension(dimension()).withTotals(Totals.NEVER)), List.empty());
    }

    @Override
    public Cardinality cardinality() {
        return Cardinality.REGROUP;
    }

    @Override
    public Map<String, TypedExpression> definitions() {
        return Map.of();
    }

    @Override
    InputColumns ownColumns(Predicate<String> wanted) {
        return InputColumns.of(input()).reading(List.of(dimension()));
    }

    @Override
    public <R> R accept(PlanVisitor<R> visitor) {
        return visitor.series(this);
    }

    @Override
    public String toString() {
        Option<String> every = period().map(step -> " every " + step.name().toLowerCase(Locale.ROOT));
        return "series " + Spelling.name(dimension()) + every.getOrElse("");
    }
}
