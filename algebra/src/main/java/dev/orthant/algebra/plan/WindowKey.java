package dev.orthant.algebra.plan;

import dev.orthant.algebra.plan.expression.ExpressionText;
import dev.orthant.algebra.plan.expression.TypedExpression;
import java.util.function.UnaryOperator;

/** One key of a window's order. Null comes last in either direction. */
public record WindowKey(TypedExpression expression, boolean descending) {
    public static WindowKey ascending(TypedExpression expression) {
        return new WindowKey(expression, false);
    }

    WindowKey map(UnaryOperator<TypedExpression> change) {
        TypedExpression changed = change.apply(expression);
        return Identity.same(changed, expression) ? this : new WindowKey(changed, descending);
    }

    @Override
    public String toString() {
        return ExpressionText.of(expression) + (descending ? " desc" : "");
    }
}
