package dev.orthant.algebra.plan;

import dev.orthant.algebra.plan.expression.ExpressionText;
import dev.orthant.algebra.plan.expression.JavaFunction;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Spelling;
import io.vavr.collection.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.immutables.value.Value;

/** Repeats each cell along a new last dimension, once for each value that a Java function gives it. */
@Value.Immutable
@SuppressWarnings("immutables:subtype")
public abstract non-sealed class Spread extends Unary {
    public static Spread of(Plan input, String dimension, JavaFunction function, TypedExpression argument) {
        return ImmutableSpread.create(input, dimension, function, argument);
    }

    public abstract String dimension();

    /** A function from one value to many. Where it gives none, the cell gets null. */
    public abstract JavaFunction function();

    public abstract TypedExpression argument();

    @Override
    Heading headingOver(Heading input) {
        input.check(argument());
        return input.withDimensions(
                input.dimensions().append(new Attribute(dimension(), function().result())));
    }

    @Override
    public Cardinality cardinality() {
        return Cardinality.ONE_TO_MANY;
    }

    @Override
    public Map<String, TypedExpression> definitions() {
        return input().heading().identity();
    }

    @Override
    public Unary mapExpressions(UnaryOperator<TypedExpression> change) {
        return ImmutableSpread.copyOf(this).withArgument(change.apply(argument()));
    }

    @Override
    InputColumns ownColumns(Predicate<String> wanted) {
        return InputColumns.of(input()).evaluating(List.of(argument()));
    }

    @Override
    public <R> R accept(PlanVisitor<R> visitor) {
        return visitor.spread(this);
    }

    @Override
    public String toString() {
        return "spread " + Spelling.name(dimension()) + " = "
                + Spelling.name(function().name()) + "(" + ExpressionText.of(argument()) + ")";
    }
}
