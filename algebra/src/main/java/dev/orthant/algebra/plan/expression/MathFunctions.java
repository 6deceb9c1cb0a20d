package dev.orthant.algebra.plan.expression;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.ScalarDefinition.FailureMode;
import dev.orthant.algebra.plan.expression.ScalarDefinition.ScalarTyping;
import dev.orthant.algebra.plan.expression.TypedExpression.Call;
import dev.orthant.algebra.plan.expression.TypedExpression.Literal;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Numbers;
import dev.orthant.algebra.value.Types;
import dev.orthant.algebra.value.Values;
import io.vavr.collection.List;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;

/** The builders and typing rules with which {@link ScalarDefinitions} defines the functions on numbers. */
final class MathFunctions {
    private MathFunctions() {}

    /** A function that takes any numbers as doubles. It never fails, since a result that is not finite is null. */
    static ImmutableScalarDefinition real(String parameters, String help, DoubleBinaryOperator body) {
        ScalarTyping typing =
                (name, operands) -> new Call(name, numbers(operands).each(Type.DOUBLE), Type.DOUBLE);
        return ImmutableScalarDefinition.of(parameters, help, typing, (values, type) -> onDoubles(body, values))
                .withOnDoubles(body)
                .withFailure(FailureMode.NEVER);
    }

    static ScalarDefinition logarithm(String help, DoubleBinaryOperator body, String sql) {
        return real("x", help + ", or null unless `x` is above 0", body)
                .withMagnitude(bounds -> -body.applyAsDouble(Double.MIN_VALUE, 0))
                .withSql(sql)
                .withRequiredSign(Scalar.GREATER);
    }

    /** A function that computes on the digits of any number, even of a double. */
    static ImmutableScalarDefinition exact(String parameters, String help, ScalarTyping typing, ExactOperator body) {
        return ImmutableScalarDefinition.of(parameters, help, typing, (values, type) -> onDigits(body, values, type))
                .withFailure(FailureMode.OVERFLOW);
    }

    /** A function that is exact on integers and decimals, and floating-point on doubles. */
    private static ImmutableScalarDefinition numeric(
            String parameters, String help, ScalarTyping typing, ExactOperator exact, DoubleBinaryOperator real) {
        return exact(parameters, help, typing, exact)
                .withBody((values, type) ->
                        values[0] instanceof Double ? onDoubles(real, values) : onDigits(exact, values, type))
                .withOnDoubles(real)
                .withFailure(FailureMode.OVERFLOW_OF_WIDEST_TYPE);
    }

    static ImmutableScalarDefinition arithmetic(ExactOperator exact, DoubleBinaryOperator real) {
        return numeric("a, b", "", MathFunctions::typeArithmetic, exact, real);
    }

    static ImmutableScalarDefinition sameType(String help, ExactOperator exact, DoubleBinaryOperator real) {
        return numeric("x", help, MathFunctions::typeOfOperand, exact, real).withMagnitude(List::head);
    }

    static ImmutableScalarDefinition whole(String help, RoundingMode direction, DoubleBinaryOperator real) {
        ScalarTyping typing = (function, operands) -> rounded(function, operands.numbers(), 0);
        return numeric("x", help, typing, (x, unused) -> x.setScale(0, direction), real)
                .withMagnitude(bounds -> bounds.head() + 1)
                .withMonotonic(true);
    }

    static ScalarDefinition sign() {
        return exact(
                        "x",
                        "The integer -1, 0 or 1, as `x` is below, at or above 0",
                        (function, operands) -> new Call(function, operands.numbers(), Type.INTEGER),
                        (x, unused) -> BigDecimal.valueOf(x.signum()))
                .withFailure(FailureMode.NEVER)
                .withMayGiveNull(false)
                .withMagnitude(bounds -> 1)
                .withDistinctValues(values -> 3)
                .withSql("CAST(SIGN({0}) AS INTEGER)");
    }

    private static TypedExpression typeArithmetic(Scalar function, Operands given) {
        List<TypedExpression> operands = numbers(given).ofOneKind();
        Type left = operands.get(0).type();
        Type right = operands.get(1).type();
        if (left.kind() != Type.Kind.DECIMAL) {
            return new Call(function, operands, left);
        }
        if (function != Scalar.MULTIPLY) {
            int whole = Math.max(Types.wholeDigits(left), Types.wholeDigits(right)) + 1;
            return new Call(function, operands, Types.decimal(whole, Math.max(left.scale(), right.scale())));
        }
        int scale = left.scale() + right.scale();
        if (scale > Type.MAX_PRECISION) {
            throw ErrorCode.INVALID_TYPE.error(
                    "Decimal overflow: this product has " + scale + " decimal places, and a decimal holds 38.",
                    "Round a factor, or cast it to double.");
        }
        return new Call(function, operands, Types.decimal(Types.wholeDigits(left) + Types.wholeDigits(right), scale));
    }

    private static TypedExpression typeOfOperand(Scalar function, Operands operands) {
        return new Call(function, operands.numbers(), operands.number(0).type());
    }

    static TypedExpression typeBucket(Scalar function, Operands operands) {
        List<TypedExpression> numbers = operands.numbers();
        return new Call(function, numbers, Types.roomy(numbers.last().type()));
    }

    /** The typed call always has the digits. */
    static TypedExpression typeRound(Scalar function, Operands operands) {
        TypedExpression number = operands.number(0);
        TypedExpression digits =
                operands.arguments().size() > 1 ? operands.get(1, Type.INTEGER) : Expressions.literal(0L);
        long places =
                digits instanceof Literal literal && literal.value() instanceof Long known ? known : Long.MAX_VALUE;
        return rounded(function, List.of(number, digits), places);
    }

    private static TypedExpression rounded(Scalar function, List<TypedExpression> arguments, long places) {
        Type type = arguments.head().type();
        if (type.kind() == Type.Kind.DECIMAL) {
            type = Types.decimal(Types.wholeDigits(type) + 1, (int) Math.max(0, Math.min(type.scale(), places)));
        }
        return new Call(function, arguments, type);
    }

    private static Operands numbers(Operands operands) {
        return new Operands(operands.function(), operands.numbers());
    }

    private static @Nullable Double onDoubles(DoubleBinaryOperator function, Object[] values) {
        return Values.finite(function.applyAsDouble((Double) values[0], (Double) values[values.length - 1]));
    }

    private static @Nullable Object onDigits(ExactOperator function, Object[] values, Type type) {
        BigDecimal result = function.apply(Numbers.exact(values[0]), Numbers.exact(values[values.length - 1]));
        return result == null ? null : Numbers.fit(result, type);
    }

    static double sumOfBounds(List<Double> bounds) {
        return bounds.head() + bounds.last() + 1;
    }

    interface ExactOperator extends BiFunction<BigDecimal, BigDecimal, @Nullable BigDecimal> {}
}
