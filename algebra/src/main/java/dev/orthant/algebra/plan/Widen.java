package dev.orthant.algebra.plan;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import java.util.Map;
import java.util.function.Predicate;
import org.immutables.value.Value;

/** Gives a dimension a wider type. ALL stays ALL. */
@Value.Immutable
@SuppressWarnings("immutables:subtype")
public abstract non-sealed class Widen extends Unary {
    public static Widen of(Plan input, String dimension, Type type) {
        return ImmutableWiden.create(input, dimension, type);
    }

    public abstract String dimension();

    public abstract Type type();

    @Override
    Heading headingOver(Heading input) {
        Attribute narrow = input.dimension(dimension());
        return input.withDimensions(input.dimensions()
                .replace(narrow, new Attribute(dimension(), type(), narrow.totals(), narrow.order())));
    }

    @Override
    public Cardinality cardinality() {
        return Cardinality.ONE_TO_ONE;
    }

    @Override
    public Map<String, TypedExpression> definitions() {
        Map<String, TypedExpression> definitions = input().heading().identity();
        definitions.remove(dimension());
        return definitions;
    }

    @Override
    InputColumns ownColumns(Predicate<String> wanted) {
        return InputColumns.of(input())
                .reading(List.of(dimension()).filter(wanted))
                .keeping(List.of(dimension()));
    }

    @Override
    public <R> R accept(PlanVisitor<R> visitor) {
        return visitor.widen(this);
    }

    @Override
    public String toString() {
        return "widen " + Spelling.name(dimension()) + " to " + type();
    }
}
