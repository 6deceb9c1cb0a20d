package dev.orthant.algebra;

import dev.orthant.algebra.binding.syntax.UnresolvedExpression;

/** An expression and the name of the column that it gives. {@link Expression#as} makes these. */
public final class Named implements Key, Member {
    final Expression<?> expression;
    final UnresolvedExpression.Name name;

    Named(Expression<?> expression, UnresolvedExpression.Name name) {
        this.expression = expression;
        this.name = name;
    }
}
