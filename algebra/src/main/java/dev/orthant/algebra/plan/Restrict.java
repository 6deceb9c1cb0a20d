package dev.orthant.algebra.plan;

import dev.orthant.algebra.plan.expression.ExpressionText;
import dev.orthant.algebra.plan.expression.TypedExpression;
import org.immutables.value.Value;

/** Keeps the values of one dimension that satisfy a condition, which reads no other column and holds no aggregate. */
@Value.Immutable
@SuppressWarnings("immutables:subtype")
public abstract non-sealed class Restrict extends Selection {
    public static Restrict of(Plan input, TypedExpression condition) {
        return ImmutableRestrict.create(input, condition);
    }

    @Override
    public String toString() {
        return "restrict " + ExpressionText.of(condition());
    }
}
