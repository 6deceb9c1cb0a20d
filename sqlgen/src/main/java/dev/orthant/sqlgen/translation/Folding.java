package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.plan.expression.Evaluation;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.plan.expression.Formulas;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import io.vavr.collection.List;

/** Computes what a formula's constants already decide. Databases would do so eagerly, and each in its own way. */
final class Folding {
    private Folding() {}

    static Formula fold(Formula formula, Block block) {
        if (Formulas.isCall(formula, Scalar.IS_ALL)) {
            Field field = block.field(Formulas.columns(formula).head());
            return Exprs.isConstant(field.flag()) ? Formulas.literal(field.isAlwaysAll()) : formula;
        }
        for (String name : Formulas.column(formula)) {
            if (block.field(name).value().expr() instanceof Expr.Value constant) {
                return new Formula.Literal(constant.value(), formula.type());
            }
        }
        if (formula.children().isEmpty()) {
            return formula;
        }
        Formula folded = formula.withChildren(formula.children().map(child -> fold(child, block)));
        return folded instanceof Formula.Call call ? decide(call) : folded;
    }

    private static Formula decide(Formula.Call call) {
        List<Formula> arguments = call.arguments();
        if (arguments.forAll(Formula.Literal.class::isInstance)) {
            try {
                return new Formula.Literal(Evaluation.constant(call), call.type());
            } catch (DataException fault) {
                // It is a fault only if some cell needs the value.
                return call;
            }
        }
        if ((call.function().isStrict() && arguments.exists(Folding::isNull)) || dividesByZero(call)) {
            return new Formula.Literal(null, call.type());
        }
        return switch (call.function()) {
            case AND -> logic(call, Formulas.FALSE, Formulas.TRUE);
            case OR -> logic(call, Formulas.TRUE, Formulas.FALSE);
            case IN -> isNullIn(arguments) ? new Formula.Literal(null, call.type()) : call;
            case COALESCE -> several(call, arguments.filter(argument -> !isNull(argument)));
            case CASE -> choice(call);
            default -> call;
        };
    }

    private static boolean dividesByZero(Formula.Call call) {
        return List.of(Scalar.DIVIDE, Scalar.REMAINDER, Scalar.BUCKET).contains(call.function())
                && call.arguments().last() instanceof Formula.Literal divisor
                && divisor.value() instanceof Number number
                && number.doubleValue() == 0;
    }

    private static boolean isNullIn(List<Formula> arguments) {
        List<Formula> choices = arguments.tail();
        return !choices.isEmpty() && (isNull(arguments.head()) || choices.forAll(Folding::isNull));
    }

    private static Formula logic(Formula.Call call, Formula decisive, Formula neutral) {
        return call.arguments().contains(decisive)
                ? decisive
                : several(call, call.arguments().removeAll(neutral));
    }

    private static Formula several(Formula.Call call, List<Formula> arguments) {
        return arguments.size() == 1 ? arguments.head() : call.withChildren(arguments);
    }

    private static Formula choice(Formula.Call call) {
        List<Formula> kept = List.empty();
        List<Formula> rest = call.arguments();
        for (; !rest.tail().isEmpty() && !rest.head().equals(Formulas.TRUE); rest = rest.drop(2)) {
            if (!(rest.head() instanceof Formula.Literal)) {
                kept = kept.pushAll(rest.take(2));
            }
        }
        kept = kept.push(rest.get(rest.tail().isEmpty() ? 0 : 1)).reverse();
        boolean allNull = kept.grouped(2).forAll(branch -> isNull(branch.last()));
        return allNull ? kept.last() : several(call, kept);
    }

    static boolean isNull(Formula formula) {
        return formula instanceof Formula.Literal literal && literal.value() == null;
    }
}
