package dev.orthant.algebra.plan.expression;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Formula.Call;
import io.vavr.collection.List;

/** What a condition's {@code and} terms prove about the cells that pass it. */
public final class Conditions {
    private Conditions() {}

    /** Whether the dimension is ALL in every cell that passes. */
    public static boolean requiresAll(Formula condition, String dimension) {
        return Formulas.conjuncts(condition).exists(term -> tests(term, Scalar.IS_ALL, dimension));
    }

    /** Whether the dimension is ALL in no cell that passes. */
    public static boolean excludesAll(Formula condition, String dimension) {
        return Formulas.conjuncts(condition).exists(term -> {
            if (Formulas.isCall(term, Scalar.OR)) {
                return term.children().forAll(operand -> excludesAll(operand, dimension));
            }
            if (Formulas.isCall(term, Scalar.NOT)) {
                Formula negated = term.children().head();
                List<Formula> denied = Formulas.isCall(negated, Scalar.OR) ? negated.children() : List.of(negated);
                return denied.exists(each -> tests(each, Scalar.IS_ALL, dimension)
                        || tests(each, Scalar.IS_NULL, dimension)
                        || isNullWith(each, dimension));
            }
            return isNullWith(term, dimension);
        });
    }

    /** Whether all cells that pass have one and the same value in the column. */
    public static boolean pins(Formula condition, String column) {
        List<Formula> terms = Formulas.conjuncts(condition);
        boolean onlyNull = terms.exists(term -> tests(term, Scalar.IS_NULL, column)) && excludesAll(condition, column);
        return onlyNull
                || requiresAll(condition, column)
                || terms.exists(term -> {
                    List<Formula> operands = term.children();
                    return (Formulas.isCall(term, Scalar.EQUAL) || Formulas.isCall(term, Scalar.IN))
                            && operands.size() == 2
                            && operands.exists(operand -> tellsApart(operand, column))
                            && operands.exists(Conditions::isSameForAllCells);
                });
    }

    /** Whether the formula is the column, as it is or widened in a way that keeps its values apart. */
    private static boolean tellsApart(Formula formula, String column) {
        if (Formulas.isCall(formula, Scalar.CAST)) {
            Formula value = formula.children().head();
            Type.Kind from = value.type().kind();
            Type.Kind to = formula.type().kind();
            return ((from == Type.Kind.INTEGER && to == Type.Kind.DECIMAL)
                            || (from == Type.Kind.DATE && to == Type.Kind.TIMESTAMP))
                    && tellsApart(value, column);
        }
        return Formulas.column(formula).contains(column);
    }

    private static boolean isSameForAllCells(Formula formula) {
        return formula instanceof Formula.Aggregate
                || (Formulas.column(formula).isEmpty() && formula.children().forAll(Conditions::isSameForAllCells));
    }

    private static boolean tests(Formula term, Scalar test, String column) {
        return Formulas.isCall(term, test)
                && Formulas.column(term.children().head()).contains(column);
    }

    /** Whether the formula is null wherever the column is null or ALL. */
    public static boolean isNullWith(Formula formula, String column) {
        if (formula instanceof Formula.Reference reference) {
            return reference.name().equals(column);
        }
        if (Formulas.isCall(formula, Scalar.IN)) {
            return isNullWith(formula.children().head(), column);
        }
        if (Formulas.isCall(formula, Scalar.AND) || Formulas.isCall(formula, Scalar.OR)) {
            return formula.children().forAll(operand -> isNullWith(operand, column));
        }
        boolean strict = formula instanceof Formula.JavaCall
                || (formula instanceof Call call && call.function().isStrict());
        return strict && formula.children().exists(argument -> isNullWith(argument, column));
    }
}
