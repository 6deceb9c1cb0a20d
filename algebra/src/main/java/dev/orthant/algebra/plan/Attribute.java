package dev.orthant.algebra.plan;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.plan.expression.Formulas;
import dev.orthant.algebra.plan.expression.Scalar;

/** One column of a plan. A member is never ALL. */
public record Attribute(String name, Type type, Totals totals) {
    public Attribute(String name, Type type) {
        this(name, type, Totals.NEVER);
    }

    public Attribute withName(String other) {
        return new Attribute(other, type, totals);
    }

    public Attribute withTotals(Totals other) {
        return new Attribute(name, type, other);
    }

    public Formula.Reference reference() {
        return new Formula.Reference(name, type);
    }

    public Formula.Coordinate coordinate() {
        return new Formula.Coordinate(name, type);
    }

    public Formula isAll() {
        return Formulas.call(Scalar.IS_ALL, coordinate());
    }
}
