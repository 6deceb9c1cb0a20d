package dev.orthant.algebra.plan.expression;

import dev.orthant.algebra.value.Spelling;
import java.util.function.UnaryOperator;

/** A column and the expression that gives it. */
public record NamedExpression(String name, TypedExpression expression) {
    /** A column under its own name. */
    public static NamedExpression of(TypedExpression.Reference reference) {
        return new NamedExpression(reference.name(), reference);
    }

    /** Whether this only hands on the input column of the same name. */
    public boolean isIdentity() {
        return Expressions.column(expression).contains(name);
    }

    public NamedExpression map(UnaryOperator<TypedExpression> change) {
        return new NamedExpression(name, change.apply(expression));
    }

    @Override
    public String toString() {
        return Spelling.name(name) + (isIdentity() ? "" : " = " + ExpressionText.of(expression));
    }
}
