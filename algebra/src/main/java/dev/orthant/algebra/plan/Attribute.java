package dev.orthant.algebra.plan;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;

/** One column of a plan. A member is never ALL. */
public record Attribute(String name, Type type, Totals totals) {
    public Attribute(String name, Type type) {
        this(name, type, Totals.NEVER);
    }

    public Attribute withName(String other) {
        return new Attribute(other, type, totals);
    }

    public Attribute withTotals(Totals other) {
        return other == totals ? this : new Attribute(name, type, other);
    }

    /** The column over its own cells and further ones with these totals. */
    Attribute orTotals(Totals other) {
        return withTotals(totals.or(other));
    }

    public TypedExpression.Reference reference() {
        return new TypedExpression.Reference(name, type);
    }

    /** Its value, handed on under its own name. */
    public NamedExpression kept() {
        return NamedExpression.of(reference());
    }

    public TypedExpression.Coordinate coordinate() {
        return new TypedExpression.Coordinate(name, type);
    }

    public TypedExpression isAll() {
        return Expressions.call(Scalar.IS_ALL, coordinate());
    }
}
