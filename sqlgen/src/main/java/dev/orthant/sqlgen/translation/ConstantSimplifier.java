package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.plan.expression.Evaluation;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import io.vavr.collection.List;

/** Computes what an expression's constants already decide. Databases would do so eagerly, and each in its own way. */
final class ConstantSimplifier {
    private ConstantSimplifier() {}

    static TypedExpression fold(TypedExpression expression, SelectBuilder block) {
        if (Expressions.isCall(expression, Scalar.IS_ALL)) {
            SqlColumn field = block.field(Expressions.columns(expression).head());
            return Exprs.isConstant(field.flag()) ? Expressions.literal(field.isAlwaysAll()) : expression;
        }
        for (String name : Expressions.column(expression)) {
            if (block.field(name).value().expr() instanceof Expr.Value constant) {
                return new TypedExpression.Literal(constant.value(), expression.type());
            }
        }
        if (expression.children().isEmpty()) {
            return expression;
        }
        TypedExpression folded = expression.withChildren(expression.children().map(child -> fold(child, block)));
        return folded instanceof TypedExpression.Call call ? decide(call) : folded;
    }

    private static TypedExpression decide(TypedExpression.Call call) {
        List<TypedExpression> arguments = call.arguments();
        if (arguments.forAll(TypedExpression.Literal.class::isInstance)) {
            try {
                return new TypedExpression.Literal(Evaluation.constant(call), call.type());
            } catch (DataException error) {
                // It is an error only if some cell needs the value.
                return call;
            }
        }
        if ((call.function().isStrict() && arguments.exists(ConstantSimplifier::isNull)) || dividesByZero(call)) {
            return new TypedExpression.Literal(null, call.type());
        }
        return switch (call.function()) {
            case AND -> logic(call, Expressions.FALSE, Expressions.TRUE);
            case OR -> logic(call, Expressions.TRUE, Expressions.FALSE);
            case IN -> isNullIn(arguments) ? new TypedExpression.Literal(null, call.type()) : call;
            case COALESCE -> several(call, arguments.filter(argument -> !isNull(argument)));
            case CASE -> choice(call);
            default -> call;
        };
    }

    private static boolean dividesByZero(TypedExpression.Call call) {
        return List.of(Scalar.DIVIDE, Scalar.REMAINDER, Scalar.BUCKET).contains(call.function())
                && call.arguments().last() instanceof TypedExpression.Literal divisor
                && divisor.value() instanceof Number number
                && number.doubleValue() == 0;
    }

    private static boolean isNullIn(List<TypedExpression> arguments) {
        List<TypedExpression> choices = arguments.tail();
        return !choices.isEmpty() && (isNull(arguments.head()) || choices.forAll(ConstantSimplifier::isNull));
    }

    private static TypedExpression logic(TypedExpression.Call call, TypedExpression decisive, TypedExpression neutral) {
        return call.arguments().contains(decisive)
                ? decisive
                : several(call, call.arguments().removeAll(neutral));
    }

    private static TypedExpression several(TypedExpression.Call call, List<TypedExpression> arguments) {
        return arguments.size() == 1 ? arguments.head() : call.withChildren(arguments);
    }

    private static TypedExpression choice(TypedExpression.Call call) {
        List<TypedExpression> kept = List.empty();
        List<TypedExpression> rest = call.arguments();
        for (; !rest.tail().isEmpty() && !rest.head().equals(Expressions.TRUE); rest = rest.drop(2)) {
            if (!(rest.head() instanceof TypedExpression.Literal)) {
                kept = kept.pushAll(rest.take(2));
            }
        }
        kept = kept.push(rest.get(rest.tail().isEmpty() ? 0 : 1)).reverse();
        boolean allNull = kept.grouped(2).forAll(branch -> isNull(branch.last()));
        return allNull ? kept.last() : several(call, kept);
    }

    static boolean isNull(TypedExpression expression) {
        return expression instanceof TypedExpression.Literal literal && literal.value() == null;
    }
}
