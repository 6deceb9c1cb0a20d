package dev.orthant.algebra.plan.expression;

import dev.orthant.algebra.value.Spelling;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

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

    /** The column with a changed expression. It is this very object if the expression stays the same. */
    public NamedExpression map(UnaryOperator<TypedExpression> change) {
        return with(change.apply(expression));
    }

    @SuppressWarnings("ReferenceEquality")
    public NamedExpression with(TypedExpression other) {
        return other == expression ? this : new NamedExpression(name, other);
    }

    /** How the node above reads this column. */
    public TypedExpression reference() {
        return new TypedExpression.Reference(name, expression.type());
    }

    @Override
    public String toString() {
        return Spelling.name(name) + (isIdentity() ? "" : " = " + ExpressionText.of(expression));
    }

    /** Spelt out for the same reason as in {@link TypedExpression}. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof NamedExpression that && name.equals(that.name) && expression.equals(that.expression);
    }

    @Override
    public int hashCode() {
        return 31 * name.hashCode() + expression.hashCode();
    }
}
