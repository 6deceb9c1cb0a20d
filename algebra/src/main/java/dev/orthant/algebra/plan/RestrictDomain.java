package dev.orthant.algebra.plan;

import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.immutables.value.Value;

/** Keeps the values that a Java function picks from a whole domain. It never sees or keeps null or ALL. */
@Value.Immutable
@SuppressWarnings("immutables:subtype")
public abstract non-sealed class RestrictDomain extends Unary {
    public static RestrictDomain of(Plan input, String dimension, UnaryOperator<List<Object>> choice) {
        return ImmutableRestrictDomain.create(input, dimension, choice);
    }

    public abstract String dimension();

    /** From the values in ascending order to those to keep. */
    public abstract UnaryOperator<List<Object>> choice();

    @Override
    Heading headingOver(Heading input) {
        Attribute restricted = input.dimension(dimension());
        return input.withDimensions(input.dimensions().replace(restricted, restricted.withTotals(Totals.NEVER)));
    }

    @Override
    public Cardinality cardinality() {
        return Cardinality.SUBSET;
    }

    @Override
    public Map<String, TypedExpression> definitions() {
        return input().heading().identity();
    }

    @Override
    InputColumns ownColumns(Predicate<String> wanted) {
        return InputColumns.of(input()).reading(List.of(dimension()));
    }

    @Override
    public <R> R accept(PlanVisitor<R> visitor) {
        return visitor.restrictDomain(this);
    }

    @Override
    public String toString() {
        return "restrict " + Spelling.name(dimension()) + " by a Java function";
    }
}
