package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Identity;
import dev.orthant.algebra.plan.expression.Evaluation;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Call;
import dev.orthant.algebra.plan.expression.TypedExpression.Literal;
import io.vavr.collection.List;

/** Computes the parts of an expression that are the same for every cell. */
public final class ConstantFolding {
    private ConstantFolding() {}

    /** The expression itself, if nothing in it is constant. A constant that fails stays, to fail when a cell needs it. */
    static TypedExpression fold(TypedExpression expression, Heading input) {
        List<TypedExpression> operands = expression.children();
        if (operands.isEmpty()) {
            return expression;
        }
        List<TypedExpression> folded = fold(operands, input);
        TypedExpression result = Identity.sameElements(operands, folded) ? expression : expression.withChildren(folded);
        if (!(result instanceof Call call)) {
            return result;
        }
        return call.function() == Scalar.IS_ALL ? isAll(call, input) : simplify(call);
    }

    /** What the literals among a call's arguments decide. The arguments are folded already. */
    public static TypedExpression simplify(Call call) {
        return switch (call.function().definition().form()) {
            case AND -> connective(call, Expressions.TRUE, Expressions.FALSE);
            case OR -> connective(call, Expressions.FALSE, Expressions.TRUE);
            case CASE -> choice(call);
            case COALESCE -> coalesce(call);
            case NONE, IN, IS_NULL -> computed(call);
            case IS_ALL -> call;
        };
    }

    static List<TypedExpression> fold(List<TypedExpression> expressions, Heading input) {
        return expressions.map(expression -> fold(expression, input));
    }

    private static TypedExpression isAll(Call test, Heading input) {
        if (!(test.arguments().head() instanceof TypedExpression.Coordinate dimension)) {
            return test;
        }
        return switch (input.dimension(dimension.name()).totals()) {
            case NEVER -> Expressions.FALSE;
            case ALWAYS -> Expressions.TRUE;
            case SOMETIMES -> test;
        };
    }

    private static TypedExpression connective(Call call, TypedExpression neutral, TypedExpression decisive) {
        if (call.arguments().contains(decisive)) {
            return decisive;
        }
        List<TypedExpression> operands =
                call.arguments().filter(operand -> !operand.equals(neutral)).distinct();
        return with(call, operands.isEmpty() ? List.of(neutral) : operands);
    }

    private static TypedExpression choice(Call call) {
        List<TypedExpression> reversed = List.empty();
        List<TypedExpression> rest = call.arguments();
        for (; !rest.tail().isEmpty() && !rest.head().equals(Expressions.TRUE); rest = rest.drop(2)) {
            reversed = rest.head() instanceof Literal
                    ? reversed
                    : reversed.prepend(rest.head()).prepend(rest.get(1));
        }
        return with(
                call, reversed.prepend(rest.get(rest.tail().isEmpty() ? 0 : 1)).reverse());
    }

    private static TypedExpression coalesce(Call call) {
        List<TypedExpression> values = call.arguments().filter(value -> !isNull(value));
        int constant = values.indexWhere(Literal.class::isInstance);
        return values.isEmpty()
                ? new Literal(null, call.type())
                : with(call, constant < 0 ? values : values.take(constant + 1));
    }

    /** The call on some of its operands, or the operand itself if only one is left. */
    private static TypedExpression with(Call call, List<TypedExpression> operands) {
        return operands.size() == call.arguments().size()
                ? call
                : operands.size() == 1 ? operands.head() : call.withChildren(operands);
    }

    private static TypedExpression computed(Call call) {
        List<TypedExpression> operands = call.arguments();
        if (call.function().isStrict()
                ? operands.exists(ConstantFolding::isNull)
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

    public static boolean isNull(TypedExpression expression) {
        return expression instanceof Literal literal && literal.value() == null;
    }

    /** Whether a folded expression has a constant part that could not be computed. */
    static boolean hasFailingConstant(TypedExpression folded) {
        return Expressions.contains(
                folded,
                part -> part instanceof Call call
                        && call.function().isStrict()
                        && call.arguments().forAll(Literal.class::isInstance));
    }

    /** Whether a folded condition is true of no cell. */
    static boolean neverHolds(TypedExpression folded) {
        if (Expressions.isCall(folded, Scalar.AND)) {
            return folded.children().exists(ConstantFolding::neverHolds);
        }
        return Expressions.isCall(folded, Scalar.OR)
                ? folded.children().forAll(ConstantFolding::neverHolds)
                : folded instanceof Literal && !folded.equals(Expressions.TRUE);
    }
}
