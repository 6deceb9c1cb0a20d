package dev.orthant.algebra;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.plan.expression.Scalar;
import java.util.List;
import java.util.stream.Stream;

/**
 * A {@code case} expression. It is null where no condition holds, unless it ends with {@link #otherwise}.
 *
 * @param <T> the Java type of its values
 */
public final class Case<T> extends Expression<T> {
    private final List<Expression<?>> parts;

    Case(List<Expression<?>> parts) {
        super(new UnresolvedExpression.Apply(Scalar.CASE, Arguments.unresolved(parts)), parts);
        this.parts = parts;
    }

    public Case<T> when(Expression<Boolean> condition, Expression<? extends T> result) {
        return new Case<>(with(condition, result));
    }

    public Case<T> when(Expression<Boolean> condition, T result) {
        return new Case<>(with(condition, operand(result)));
    }

    public Case<T> when(Expression<Boolean> condition, long result) {
        return new Case<>(with(condition, constant(result)));
    }

    public Expression<T> otherwise(Expression<? extends T> result) {
        return apply(Scalar.CASE, with(result));
    }

    public Expression<T> otherwise(T result) {
        return apply(Scalar.CASE, with(operand(result)));
    }

    public Expression<T> otherwise(long result) {
        return apply(Scalar.CASE, with(constant(result)));
    }

    private List<Expression<?>> with(Expression<?>... more) {
        return Stream.concat(parts.stream(), Stream.of(more)).toList();
    }
}
