package dev.orthant.algebra.plan.expression;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.TypedExpression.Call;
import io.vavr.collection.List;

/** What a condition's {@code and} terms prove about the cells that pass it. */
public final class Conditions {
    private Conditions() {}

    /** Whether the dimension is ALL in every cell that passes. */
    public static boolean requiresAll(TypedExpression condition, String dimension) {
        return Expressions.conjuncts(condition).exists(term -> tests(term, Scalar.IS_ALL, dimension));
    }

    /** Whether the dimension is ALL in no cell that passes. */
    public static boolean excludesAll(TypedExpression condition, String dimension) {
        return Expressions.conjuncts(condition).exists(term -> {
            if (Expressions.isCall(term, Scalar.OR)) {
                return term.children().forAll(operand -> excludesAll(operand, dimension));
            }
            if (Expressions.isCall(term, Scalar.NOT)) {
                TypedExpression negated = term.children().head();
                List<TypedExpression> denied =
                        Expressions.isCall(negated, Scalar.OR) ? negated.children() : List.of(negated);
                return denied.exists(each -> tests(each, Scalar.IS_ALL, dimension)
                        || tests(each, Scalar.IS_NULL, dimension)
                        || isNullWith(each, dimension));
            }
            return isNullWith(term, dimension);
        });
    }

    /** Whether all cells that pass have one and the same value in the column. */
    public static boolean pins(TypedExpression condition, String column) {
        List<TypedExpression> terms = Expressions.conjuncts(condition);
        boolean onlyNull = terms.exists(term -> tests(term, Scalar.IS_NULL, column)) && excludesAll(condition, column);
        return onlyNull
                || requiresAll(condition, column)
                || terms.exists(term -> {
                    List<TypedExpression> operands = term.children();
                    return (Expressions.isCall(term, Scalar.EQUAL) || Expressions.isCall(term, Scalar.IN))
                            && operands.size() == 2
                            && operands.exists(operand -> tellsApart(operand, column))
                            && operands.exists(Conditions::isSameForAllCells);
                });
    }

    /** Whether the expression is the column, as it is or widened in a way that keeps its values apart. */
    private static boolean tellsApart(TypedExpression expression, String column) {
        if (Expressions.isCall(expression, Scalar.CAST)) {
            TypedExpression value = expression.children().head();
            Type.Kind from = value.type().kind();
            Type.Kind to = expression.type().kind();
            return ((from == Type.Kind.INTEGER && to == Type.Kind.DECIMAL)
                            || (from == Type.Kind.DATE && to == Type.Kind.TIMESTAMP))
                    && tellsApart(value, column);
        }
        return Expressions.column(expression).contains(column);
    }

    private static boolean isSameForAllCells(TypedExpression expression) {
        return expression instanceof TypedExpression.Aggregate
                || (Expressions.column(expression).isEmpty()
                        && expression.children().forAll(Conditions::isSameForAllCells));
    }

    private static boolean tests(TypedExpression term, Scalar test, String column) {
        return Expressions.isCall(term, test)
                && Expressions.column(term.children().head()).contains(column);
    }

    /** Whether the expression is null wherever the column is null or ALL. */
    public static boolean isNullWith(TypedExpression expression, String column) {
        if (expression instanceof TypedExpression.Reference reference) {
            return reference.name().equals(column);
        }
        if (Expressions.isCall(expression, Scalar.IN)) {
            return isNullWith(expression.children().head(), column);
        }
        if (Expressions.isCall(expression, Scalar.AND) || Expressions.isCall(expression, Scalar.OR)) {
            return expression.children().forAll(operand -> isNullWith(operand, column));
        }
        boolean strict = expression instanceof TypedExpression.JavaCall
                || (expression instanceof Call call && call.function().isStrict());
        return strict && expression.children().exists(argument -> isNullWith(argument, column));
    }
}
