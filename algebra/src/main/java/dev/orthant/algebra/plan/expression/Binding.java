package dev.orthant.algebra.plan.expression;

import dev.orthant.algebra.value.Spelling;
import java.util.function.UnaryOperator;

/** A column and the formula that gives it. */
public record Binding(String name, Formula formula) {
    /** A column under its own name. */
    public static Binding of(Formula.Reference reference) {
        return new Binding(reference.name(), reference);
    }

    /** Whether this only hands on the input column of the same name. */
    public boolean isIdentity() {
        return Formulas.column(formula).contains(name);
    }

    public Binding map(UnaryOperator<Formula> change) {
        return new Binding(name, change.apply(formula));
    }

    @Override
    public String toString() {
        return Spelling.name(name) + (isIdentity() ? "" : " = " + FormulaText.of(formula));
    }
}
