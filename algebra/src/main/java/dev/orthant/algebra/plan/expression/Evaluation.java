package dev.orthant.algebra.plan.expression;

import dev.orthant.algebra.model.All;
import dev.orthant.algebra.plan.expression.TypedExpression.Call;
import dev.orthant.algebra.value.Values;
import io.vavr.collection.List;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What an expression means, on boxed values. Every faster way of computing one must agree with this. */
public final class Evaluation {
    private Evaluation() {}

    /** Whether the expression reads no column and calls no Java function. */
    public static boolean isConstant(TypedExpression expression) {
        return !Expressions.contains(
                expression, part -> !(part instanceof Call || part instanceof TypedExpression.Literal));
    }

    /** The value of an expression that {@link #isConstant}. */
    public static @Nullable Object constant(TypedExpression expression) {
        return evaluate(expression, part -> {
            throw new IllegalArgumentException(part + " is not constant");
        });
    }

    /** The value of an expression, given those of its columns and aggregates. These may be ALL. */
    public static @Nullable Object evaluate(
            TypedExpression expression, Function<TypedExpression, @Nullable Object> inputs) {
        if (expression instanceof TypedExpression.Literal literal) {
            return literal.value();
        }
        if (expression instanceof TypedExpression.JavaCall call) {
            return call.function().call(evaluateAll(call.arguments(), inputs));
        }
        if (!(expression instanceof Call call)) {
            Object value = inputs.apply(expression);
            return value == All.ALL ? null : value;
        }
        List<TypedExpression> arguments = call.arguments();
        return switch (call.function().definition().form()) {
            case NONE -> apply(call, evaluateAll(arguments, inputs));
            case IN -> in(evaluateAll(arguments, inputs));
            case IS_NULL -> Boolean.valueOf(evaluate(arguments.head(), inputs) == null);
            case IS_ALL -> Boolean.valueOf(inputs.apply(arguments.head()) == All.ALL);
            case AND, OR -> decide(call.function() == Scalar.OR, arguments, inputs);
            case COALESCE ->
                arguments
                        .iterator()
                        .map(argument -> evaluate(argument, inputs))
                        .find(Objects::nonNull)
                        .getOrNull();
            case CASE -> {
                while (!arguments.tail().isEmpty() && !Objects.equals(evaluate(arguments.head(), inputs), true)) {
                    arguments = arguments.drop(2);
                }
                yield evaluate(arguments.get(arguments.tail().isEmpty() ? 0 : 1), inputs);
            }
        };
    }

    private static @Nullable Object[] evaluateAll(
            List<TypedExpression> expressions, Function<TypedExpression, @Nullable Object> inputs) {
        return expressions.map(expression -> evaluate(expression, inputs)).toJavaArray();
    }

    private static @Nullable Boolean decide(
            boolean decisive, List<TypedExpression> operands, Function<TypedExpression, @Nullable Object> inputs) {
        boolean unknown = false;
        for (TypedExpression operand : operands) {
            Object value = evaluate(operand, inputs);
            if (Objects.equals(value, decisive)) {
                return decisive;
            }
            unknown |= value == null;
        }
        return unknown ? null : Boolean.valueOf(!decisive);
    }

    /** A call that is no special form, on the values of its arguments. */
    public static @Nullable Object apply(Call call, @Nullable Object[] values) {
        for (Object value : values) {
            if (value == null) {
                return null;
            }
        }
        return call.function().definition().body().apply(values, call.type());
    }

    /** Whether the first value is among the others. */
    private static @Nullable Boolean in(@Nullable Object[] values) {
        for (int index = 1; index < values.length && values[0] != null; index++) {
            if (Values.compare(values[0], values[index]) == 0) {
                return true;
            }
        }
        return Arrays.asList(values).contains(null) ? null : Boolean.FALSE;
    }
}
