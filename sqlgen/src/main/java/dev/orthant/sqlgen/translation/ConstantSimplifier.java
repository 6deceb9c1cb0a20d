package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.optimizer.ConstantFolding;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import io.vavr.collection.List;

/** Folds constants, including a block's constant fields. Left to a database, each would fold them in its own way. */
final class ConstantSimplifier {
    private ConstantSimplifier() {}

    static TypedExpression fold(TypedExpression expression, SelectBuilder block) {
        if (Expressions.isCall(expression, Scalar.IS_ALL)) {
            SqlColumn field = block.field(Expressions.columns(expression).head());
            return Exprs.isConstant(field.flag()) ? Expressions.literal(field.isAlwaysAll()) : expression;
        }
        for (String name : Expressions.column(expression)) {
            if (block.value(name).expr() instanceof Expr.Value constant) {
                return new TypedExpression.Literal(constant.value(), expression.type());
            }
        }
        if (expression.children().isEmpty()) {
            return expression;
        }
        TypedExpression folded = expression.withChildren(expression.children().map(child -> fold(child, block)));
        folded = folded instanceof TypedExpression.Call call ? ConstantFolding.simplify(call) : folded;
        return folded instanceof TypedExpression.Call call && isAlwaysNull(call)
                ? new TypedExpression.Literal(null, call.type())
                : folded;
    }

    /** Calls that a database might refuse, or give the wrong type. */
    private static boolean isAlwaysNull(TypedExpression.Call call) {
        List<TypedExpression> arguments = call.arguments();
        return dividesByZero(call)
                || (call.function() == Scalar.IN && arguments.tail().forAll(ConstantFolding::isNull))
                || (call.function() == Scalar.CASE
                        && arguments.grouped(2).map(List::last).forAll(ConstantFolding::isNull));
    }

    private static boolean dividesByZero(TypedExpression.Call call) {
        return List.of(Scalar.DIVIDE, Scalar.REMAINDER, Scalar.BUCKET).contains(call.function())
                && call.arguments().last() instanceof TypedExpression.Literal divisor
                && divisor.value() instanceof Number number
                && number.doubleValue() == 0;
    }
}
