package dev.orthant.algebra.plan;

import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Map;
import java.util.function.Predicate;
import org.immutables.value.Value;

/** The cube of one dimension that has every value from a first to a last. It is empty if one is missing or they cross. */
@Value.Immutable
@SuppressWarnings("immutables:subtype")
public abstract non-sealed class Series extends Unary {
    public static Series of(
            Plan input, String dimension, Option<Period> period, Option<Object> first, Option<Object> last) {
        return ImmutableSeries.create(input, dimension, period, first, last);
    }

    public abstract String dimension();

    /** The step between dates or timestamps, which all start such a period. Integers step by 1. */
    public abstract Option<Period> period();

    /** An integer, or the date that starts a period. Without it, the series starts at the input's least value. */
    public abstract Option<Object> first();

    /** Likewise, or else the input's greatest value. */
    public abstract Option<Object> last();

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
        Option<String> every = period().map(step -> " every " + Periods.spelling(step));
        return "series " + Spelling.name(dimension()) + every.getOrElse("")
                + first().map(value -> " from " + Spelling.literal(value)).getOrElse("")
                + last().map(value -> " to " + Spelling.literal(value)).getOrElse("");
    }
}
