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

/** The definitions of arithmetic and of the functions on numbers. */
final class MathFunctions {
    private MathFunctions() {}

    static ScalarDefinition define(Scalar name) {
        return switch (name) {
            case ADD ->
                arithmetic(BigDecimal::add, Double::sum)
                        .withOnLongs(Math::addExact)
                        .withRange(ResultRange::plus)
                        .withMagnitude(MathFunctions::sumOfBounds);
            case SUBTRACT ->
                arithmetic(BigDecimal::subtract, (a, b) -> a - b)
                        .withOnLongs(Math::subtractExact)
                        .withRange((a, b) -> a.plus(b.negated()))
                        .withMagnitude(MathFunctions::sumOfBounds);
            case MULTIPLY ->
                arithmetic(BigDecimal::multiply, (a, b) -> a * b)
                        .withOnLongs(Math::multiplyExact)
                        .withRange(ResultRange::times)
                        .withMagnitude(bounds -> bounds.head() * bounds.last());
            case DIVIDE -> real("a, b", "", (a, b) -> a / b);
            case REMAINDER ->
                arithmetic((a, b) -> b.signum() == 0 ? null : a.remainder(b), (a, b) -> a % b)
                        .withRange((a, b) -> b.or(b.negated()))
                        .withMagnitude(List::head)
                        .withFailure(FailureMode.NEVER)
                        .withSql("MOD({0}, {1})");
            case NEGATE ->
                signChange("", (x, unused) -> x.negate(), (x, unused) -> -x)
                        .withOnLongs((x, unused) -> Math.negateExact(x))
                        .withRange((x, unused) -> x.negated());
            case ABS ->
                signChange("The number without its sign", (x, unused) -> x.abs(), (x, unused) -> Math.abs(x))
                        .withOnLongs((x, unused) -> Math.absExact(x))
                        .withRange((x, unused) -> x.or(x.negated()))
                        .withSql("ABS({0})");
            case FLOOR ->
                whole("The whole number at or below `x`", RoundingMode.FLOOR, (x, unused) -> Math.floor(x))
                        .withSql("FLOOR({0})");
            case CEIL ->
                whole("The whole number at or above `x`", RoundingMode.CEILING, (x, unused) -> Math.ceil(x))
                        .withSql("CEIL({0})");
            case SQRT ->
                real("x", "The square root, or null below 0", (x, unused) -> Math.sqrt(x))
                        .withMagnitude(bounds -> Math.sqrt(bounds.head()) + 1)
                        .withSql("SQRT({0})")
                        .withDomain(Scalar.GREATER_OR_EQUAL);
            case LN -> logarithm("The natural logarithm", (x, unused) -> Math.log(x), "LN({0})");
            case LOG10 -> logarithm("The logarithm to base 10", (x, unused) -> Math.log10(x), "LOG10({0})");
            case EXP ->
                real("x", "e to the power `x`", (x, unused) -> Math.exp(x)).withSql("EXP({0})");
            case POWER ->
                real("x, y", "`x` to the power `y`, or null if that is no real number", Math::pow)
                        .withSql("POWER({0}, {1})");
            case ROUND ->
                exact(
                                "x [, digits]",
                                "Half away from zero. A double rounds by the digits that it prints with.",
                                MathFunctions::typeRound,
                                (x, digits) -> Numbers.round(x, digits.longValue()))
                        .withMagnitude(bounds -> 2 * bounds.head());
            case BUCKET ->
                exact(
                                "x, width",
                                "The multiple of the width at or below `x`. The width's sign is ignored, and 0 gives null.",
                                MathFunctions::typeBucket,
                                (x, width) -> width.signum() == 0 ? null : Numbers.bucket(x, width))
                        .withMagnitude(MathFunctions::sumOfBounds);
            default -> throw new IllegalStateException(name + " has no definition");
        };
    }

    /** A function that takes any numbers as doubles. It never fails, since a result that is not finite is null. */
    private static ImmutableScalarDefinition real(String parameters, String help, DoubleBinaryOperator body) {
        return ImmutableScalarDefinition.of(
                        parameters,
                        help,
                        (function, operands) ->
                                new Call(function, numbers(operands).each(Type.DOUBLE), Type.DOUBLE),
                        (values, type) -> onDoubles(body, values))
                .withOnDoubles(body)
                .withFailure(FailureMode.NEVER);
    }

    private static ScalarDefinition logarithm(String help, DoubleBinaryOperator body, String sql) {
        return real("x", help + ", or null unless `x` is above 0", body)
                .withMagnitude(bounds -> -body.applyAsDouble(Double.MIN_VALUE, 0))
                .withSql(sql)
                .withDomain(Scalar.GREATER);
    }

    /** A function that computes on the digits of any number, even of a double. */
    private static ImmutableScalarDefinition exact(
            String parameters, String help, ScalarTyping typing, ExactOperator body) {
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

    private static ImmutableScalarDefinition arithmetic(ExactOperator exact, DoubleBinaryOperator real) {
        return numeric("a, b", "", MathFunctions::typeArithmetic, exact, real);
    }

    private static ImmutableScalarDefinition signChange(String help, ExactOperator exact, DoubleBinaryOperator real) {
        return numeric("x", help, MathFunctions::typeSignChange, exact, real).withMagnitude(List::head);
    }

    private static ImmutableScalarDefinition whole(String help, RoundingMode direction, DoubleBinaryOperator real) {
        ScalarTyping typing = (function, operands) -> rounded(function, operands.numbers(), 0);
        return numeric("x", help, typing, (x, unused) -> x.setScale(0, direction), real)
                .withMagnitude(bounds -> bounds.head() + 1)
                .withMonotonic(true);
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

    private static TypedExpression typeSignChange(Scalar function, Operands operands) {
        return new Call(function, operands.numbers(), operands.number(0).type());
    }

    private static TypedExpression typeBucket(Scalar function, Operands operands) {
        List<TypedExpression> numbers = operands.numbers();
        return new Call(function, numbers, Types.roomy(numbers.last().type()));
    }

    /** The typed call always has the digits. */
    private static TypedExpression typeRound(Scalar function, Operands operands) {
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

    private static double sumOfBounds(List<Double> bounds) {
        return bounds.head() + bounds.last() + 1;
    }

    private interface ExactOperator extends BiFunction<BigDecimal, BigDecimal, @Nullable BigDecimal> {}
}
