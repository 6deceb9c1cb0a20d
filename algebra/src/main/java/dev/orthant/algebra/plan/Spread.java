package dev.orthant.algebra.plan;

import dev.orthant.algebra.plan.expression.ExpressionText;
import dev.orthant.algebra.plan.expression.JavaFunction;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Spelling;
import org.immutables.value.Value;

/** Repeats each cell along a new last dimension, once for each value that a function of the host gives it. */
@Value.Immutable
public abstract non-sealed class Spread extends Unary {
    public static Spread of(Plan input, String dimension, JavaFunction function, TypedExpression argument) {
        return ImmutableSpread.create(input, dimension, function, argument);
    }

    @Override
    public abstract Plan input();

    public abstract String dimension();

    /** A function from one value to many. */
    public abstract JavaFunction function();

    public abstract TypedExpression argument();

    @Override
    @Value.Derived
    @Value.Auxiliary
    public Heading heading() {
        Heading input = input().heading();
        input.check(argument());
        return input.withDimensions(
                input.dimensions().append(new Attribute(dimension(), function().result())));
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
