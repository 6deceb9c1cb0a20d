package dev.orthant.algebra.plan.expression;

import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.TypedExpression.Call;
import dev.orthant.algebra.value.Casts;
import dev.orthant.algebra.value.Dates;
import dev.orthant.algebra.value.Numbers;
import dev.orthant.algebra.value.Texts;
import dev.orthant.algebra.value.Values;
import io.vavr.collection.List;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Collections;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.LongBinaryOperator;
import org.jspecify.annotations.Nullable;

/** What each scalar function means, on boxed values. Every faster way of computing one must agree with this. */
public final class Evaluation {
    private Evaluation() {}

    /** Whether the expression reads no column and runs no code of the host. */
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
        return switch (call.function()) {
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
            default -> apply(call, evaluateAll(arguments, inputs));
        };
    }

    private static @Nullable Object[] evaluateAll(
            List<TypedExpression> expressions, Function<TypedExpression, @Nullable Object> inputs) {
        return expressions
                .map(expression -> evaluate(expression, inputs))
                .asJava()
                .toArray();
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

    /** A function that needs all its arguments, on their values. */
    public static @Nullable Object apply(Call call, @Nullable Object[] values) {
        if (call.function() == Scalar.IS_NULL) {
            return values[0] == null;
        }
        if (call.function() == Scalar.IN) {
            return in(values);
        }
        return Arrays.asList(values).contains(null)
                ? null
                : strict(call.function(), call.type(), Arrays.asList(values).toArray());
    }

    private static @Nullable Boolean in(@Nullable Object[] values) {
        for (int index = 1; index < values.length && values[0] != null; index++) {
            if (Values.compare(values[0], values[index]) == 0) {
                return true;
            }
        }
        return Arrays.asList(values).contains(null) ? null : Boolean.FALSE;
    }

    private static @Nullable Object strict(Scalar function, Type type, Object[] values) {
        Object first = values[0];
        Object last = values[values.length - 1];
        return switch (function) {
            case NOT -> Boolean.valueOf(!(Boolean) first);
            case EQUAL, NOT_EQUAL, LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL ->
                Boolean.valueOf(function.holds(Values.compare(first, last)));
            case CAST -> Casts.cast(first, type);
            case LEAST -> Collections.min(Arrays.asList(values), Values::compare);
            case GREATEST -> Collections.max(Arrays.asList(values), Values::compare);
            case ROUND -> Numbers.fit(Numbers.round(Numbers.exact(first), (Long) last), type);
            case BUCKET ->
                Numbers.exact(last).signum() == 0
                        ? null
                        : Numbers.fit(Numbers.bucket(Numbers.exact(first), Numbers.exact(last)), type);
            case ADD, SUBTRACT, MULTIPLY, DIVIDE, REMAINDER, NEGATE, ABS, FLOOR, CEIL, SQRT, LN, EXP, POWER ->
                first instanceof Double number
                        ? Values.finite(onDoubles(function).applyAsDouble(number, (Double) last))
                        : exact(function, Numbers.exact(first), Numbers.exact(last), type);
            case LIKE -> Boolean.valueOf(Texts.like((String) first, (String) last));
            case CONCAT -> List.of(values).mkString();
            case LOWER -> Texts.lower((String) first);
            case UPPER -> Texts.upper((String) first);
            case TRIM -> Texts.trim((String) first);
            case LENGTH -> Long.valueOf(Texts.length((String) first));
            case REPLACE -> Texts.replace((String) first, (String) values[1], (String) last);
            case SUBSTRING ->
                values.length > 2
                        ? Texts.substring((String) first, (Long) values[1], (Long) last)
                        : Texts.substring((String) first, Math.max(1, (Long) last), Long.MAX_VALUE);
            default ->
                Values.fromLong(onCalendar(function).applyAsLong(Values.toLong(first), Values.toLong(last)), type);
        };
    }

    private static @Nullable Object exact(Scalar function, BigDecimal first, BigDecimal second, Type type) {
        if (function == Scalar.REMAINDER && second.signum() == 0) {
            return null;
        }
        BigDecimal result = switch (function) {
            case ADD -> first.add(second);
            case SUBTRACT -> first.subtract(second);
            case MULTIPLY -> first.multiply(second);
            case REMAINDER -> first.remainder(second);
            case NEGATE -> first.negate();
            case ABS -> first.abs();
            case FLOOR -> first.setScale(0, RoundingMode.FLOOR);
            case CEIL -> first.setScale(0, RoundingMode.CEILING);
            default -> throw new IllegalArgumentException(function + " on exact numbers");
        };
        return Numbers.fit(result, type);
    }

    /** A function of one or two doubles. A result that is not finite stands for null. */
    public static DoubleBinaryOperator onDoubles(Scalar function) {
        return switch (function) {
            case ADD -> Double::sum;
            case SUBTRACT -> (first, second) -> first - second;
            case MULTIPLY -> (first, second) -> first * second;
            case DIVIDE -> (first, second) -> first / second;
            case REMAINDER -> (first, second) -> first % second;
            case POWER -> Math::pow;
            case LEAST -> Math::min;
            case GREATEST -> Math::max;
            case NEGATE -> (number, unused) -> -number;
            case ABS -> (number, unused) -> Math.abs(number);
            case FLOOR -> (number, unused) -> Math.floor(number);
            case CEIL -> (number, unused) -> Math.ceil(number);
            case SQRT -> (number, unused) -> Math.sqrt(number);
            case LN -> (number, unused) -> Math.log(number);
            case EXP -> (number, unused) -> Math.exp(number);
            default -> throw new IllegalArgumentException(function + " on doubles");
        };
    }

    /** A calendar function of one or two arguments, in the form of {@link Values#toLong}. */
    public static LongBinaryOperator onCalendar(Scalar function) {
        return switch (function) {
            case YEAR -> (day, unused) -> Dates.year(day);
            case QUARTER -> (day, unused) -> Dates.quarter(day);
            case MONTH -> (day, unused) -> Dates.month(day);
            case DAY -> (day, unused) -> Dates.dayOfMonth(day);
            case HOUR -> (micros, unused) -> Dates.hour(micros);
            case WEEKDAY -> (day, unused) -> Dates.weekday(day);
            case ISO_YEAR -> (day, unused) -> Dates.isoYear(day);
            case ISO_WEEK -> (day, unused) -> Dates.isoWeek(day);
            case YEAR_START -> (day, unused) -> Dates.yearStart(day);
            case QUARTER_START -> (day, unused) -> Dates.quarterStart(day);
            case MONTH_START -> (day, unused) -> Dates.monthStart(day);
            case WEEK_START -> (day, unused) -> Dates.weekStart(day);
            case ADD_DAYS -> Dates::addDays;
            case ADD_MONTHS -> Dates::addMonths;
            case DAYS_BETWEEN -> (from, to) -> to - from;
            default -> throw new IllegalArgumentException(function + " on the calendar");
        };
    }
}
