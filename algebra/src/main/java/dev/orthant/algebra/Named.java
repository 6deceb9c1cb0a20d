package dev.orthant.algebra;

import dev.orthant.algebra.binding.syntax.Term;

/** An expression and the name of the column that it gives. {@link Expression#as} makes these. */
public final class Named implements Key, Member {
    final Expression<?> expression;
    final Term.Name name;

    Named(Expression<?> expression, Term.Name name) {
        this.expression = expression;
        this.name = name;
    }
}
