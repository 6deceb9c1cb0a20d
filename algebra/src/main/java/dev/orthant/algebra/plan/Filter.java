package dev.orthant.algebra.plan;

import dev.orthant.algebra.plan.expression.ExpressionText;
import dev.orthant.algebra.plan.expression.TypedExpression;
import org.immutables.value.Value;

/** Keeps the cells that satisfy a condition on any columns. */
@Value.Immutable
@SuppressWarnings("immutables:subtype")
public abstract non-sealed class Filter extends Selection {
    public static Filter of(Plan input, TypedExpression condition) {
        return ImmutableFilter.create(input, condition);
    }

    @Override
    public String toString() {
        return "where " + ExpressionText.of(condition());
    }
}
