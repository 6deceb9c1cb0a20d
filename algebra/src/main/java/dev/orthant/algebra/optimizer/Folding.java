package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.expression.Evaluation;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.plan.expression.Formula.Call;
import dev.orthant.algebra.plan.expression.Formula.Literal;
import dev.orthant.algebra.plan.expression.Formulas;
import dev.orthant.algebra.plan.expression.Scalar;
import io.vavr.collection.List;

/** Computes the parts of a formula that are the same for every cell. */
final class Folding {
    private Folding() {}

    /** The formula itself, if nothing in it is constant. A constant that fails stays, to fail when a cell needs it. */
    static Formula fold(Formula formula, Heading input) {
        List<Formula> operands = formula.children();
        if (operands.isEmpty()) {
            return formula;
        }
        List<Formula> folded = fold(operands, input);
        Formula result = Graph.same(operands, folded) ? formula : formula.withChildren(folded);
        if (!(result instanceof Call call)) {
            return result;
        }
        return switch (call.function()) {
            case IS_ALL -> isAll(call, input);
            case AND -> connective(call, Formulas.TRUE, Formulas.FALSE);
            case OR -> connective(call, Formulas.FALSE, Formulas.TRUE);
            case CASE -> choice(call);
            case COALESCE -> coalesce(call);
            default -> computed(call);
        };
    }

    static List<Formula> fold(List<Formula> formulas, Heading input) {
        List<Formula> reversed = List.empty();
        for (Formula formula : formulas) {
            reversed = reversed.prepend(fold(formula, input));
        }
        return reversed.reverse();
    }

    private static Formula isAll(Call test, Heading input) {
        if (!(test.arguments().head() instanceof Formula.Coordinate dimension)) {
            return test;
        }
        return switch (input.dimension(dimension.name()).totals()) {
            case NEVER -> Formulas.FALSE;
            case ALWAYS -> Formulas.TRUE;
            case SOMETIMES -> test;
        };
    }

    private static Formula connective(Call call, Formula neutral, Formula decisive) {
        if (call.arguments().contains(decisive)) {
            return decisive;
        }
        List<Formula> operands =
                call.arguments().filter(operand -> !operand.equals(neutral)).distinct();
        return with(call, operands.isEmpty() ? List.of(neutral) : operands);
    }

    private static Formula choice(Call call) {
        List<Formula> reversed = List.empty();
        List<Formula> rest = call.arguments();
        for (; !rest.tail().isEmpty() && !rest.head().equals(Formulas.TRUE); rest = rest.drop(2)) {
            reversed = rest.head() instanceof Literal
                    ? reversed
                    : reversed.prepend(rest.head()).prepend(rest.get(1));
        }
        return with(
                call, reversed.prepend(rest.get(rest.tail().isEmpty() ? 0 : 1)).reverse());
    }

    private static Formula coalesce(Call call) {
        List<Formula> values = call.arguments().filter(value -> !isNull(value));
        int constant = values.indexWhere(Literal.class::isInstance);
        return values.isEmpty()
                ? new Literal(null, call.type())
                : with(call, constant < 0 ? values : values.take(constant + 1));
    }

    /** The call on some of its operands. Of one alone, it is that one. */
    private static Formula with(Call call, List<Formula> operands) {
        return operands.size() == call.arguments().size()
                ? call
                : operands.size() == 1 ? operands.head() : call.withChildren(operands);
    }

    private static Formula computed(Call call) {
        List<Formula> operands = call.arguments();
        if (call.function().isStrict()
                ? operands.exists(Folding::isNull)
                : call.function() == Scalar.IN && isNull(operands.head())) {
            return new Literal(null, call.type());
        }
        try {
            return operands.forAll(Literal.class::isInstance)
                    ? new Literal(Evaluation.constant(call), call.type())
                    : call;
        } catch (OrthantException failsWhenNeeded) {
            return call;
        }
    }

    private static boolean isNull(Formula formula) {
        return formula instanceof Literal literal && literal.value() == null;
    }

    /** Whether a folded formula has a constant part that could not be computed. */
    static boolean hasFailingConstant(Formula folded) {
        return Formulas.contains(
                folded,
                part -> part instanceof Call call
                        && call.function().isStrict()
                        && call.arguments().forAll(Literal.class::isInstance));
    }

    /** Whether a folded condition is true of no cell. */
    static boolean neverHolds(Formula folded) {
        if (Formulas.isCall(folded, Scalar.AND)) {
            return folded.children().exists(Folding::neverHolds);
        }
        return Formulas.isCall(folded, Scalar.OR)
                ? folded.children().forAll(Folding::neverHolds)
                : folded instanceof Literal && !folded.equals(Formulas.TRUE);
    }
}
