package dev.orthant.algebra.plan.expression;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.ScalarDefinition.FailureMode;
import dev.orthant.algebra.plan.expression.TypedExpression.Call;
import dev.orthant.algebra.plan.expression.TypedExpression.Literal;
import dev.orthant.algebra.value.DateParser;
import dev.orthant.algebra.value.DatePattern;
import dev.orthant.algebra.value.Dates;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Values;
import io.vavr.collection.List;
import java.time.LocalDate;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;

/** The builders with which {@link ScalarDefinitions} defines the functions on dates. */
final class CalendarFunctions {
    private CalendarFunctions() {}

    /** A function of dates that always has a value. The body takes and gives the form of {@link Values#toLong}. */
    static ImmutableScalarDefinition calendar(String parameters, String help, Type result, LongBinaryOperator body) {
        return ImmutableScalarDefinition.of(parameters, help, Signatures.fixed(result, Type.DATE), (values, type) -> {
                    long last = Values.toLong(values[values.length - 1]);
                    return Values.fromLong(body.applyAsLong(Values.toLong(values[0]), last), type);
                })
                .withOnLongs(body)
                .withFailure(FailureMode.NEVER)
                .withMayGiveNull(false);
    }

    /** A field of a date that counts from 1 to at most this. */
    static ImmutableScalarDefinition part(String help, int values, LongBinaryOperator body, String field) {
        return calendar("d", help, Type.INTEGER, body)
                .withRange((day, unused) -> ResultRange.of(1, values))
                .withMagnitude(bounds -> 10_000)
                .withDistinctValues(days -> values)
                .withSql("EXTRACT(" + field + " FROM {0})");
    }

    static ImmutableScalarDefinition start(String period, LongBinaryOperator body) {
        return calendar("d", "The date on which the " + period + " starts", Type.DATE, body)
                .withSql("CAST(DATE_TRUNC('" + period + "', {0}) AS DATE)");
    }

    static ImmutableScalarDefinition shift(String help, LongBinaryOperator body) {
        return calendar("d, n", help, Type.DATE, body)
                .withTyping(Signatures.fixed(Type.DATE, Type.DATE, Type.INTEGER))
                .withFailure(FailureMode.UNKNOWN);
    }

    /** A function that rises to a new value with each period of about so many days. */
    static ScalarDefinition periods(int length, List<Scalar> determinedBy, ImmutableScalarDefinition function) {
        // Few days may lie far apart, and a count of days that is not known is taken for a few decades.
        return function.withDistinctValues(days -> Math.max(3, Math.min(days, 10_000) / length))
                .withDeterminedBy(determinedBy)
                .withMonotonic(true);
    }

    /** The name of a field that counts from 1. The names bring their order. */
    static ImmutableScalarDefinition named(java.util.List<String> names, LongUnaryOperator field) {
        String help = "The English name, in the order " + names.get(0) + " to " + names.get(names.size() - 1);
        return ImmutableScalarDefinition.of(
                        "d",
                        help,
                        Signatures.fixed(Type.TEXT, Type.DATE),
                        (values, type) -> names.get((int) field.applyAsLong(Values.toLong(values[0])) - 1))
                .withListedValues(List.ofAll(names))
                .withDistinctValues(days -> names.size())
                .withFailure(FailureMode.NEVER)
                .withMayGiveNull(false);
    }

    /** A field, from 1 to at most this, of a year that starts with the month in the second argument. */
    static ImmutableScalarDefinition fiscal(String help, int values, LongBinaryOperator body) {
        return calendar("d, first_month", help, Type.INTEGER, body)
                .withTyping(CalendarFunctions::typeFiscal)
                .withRange((day, month) -> ResultRange.of(1, values))
                .withMagnitude(bounds -> values)
                .withFailure(FailureMode.UNKNOWN)
                .withSafeArguments(arguments -> arguments.last() instanceof Literal literal
                        && literal.value() instanceof Long month
                        && Dates.isMonth(month));
    }

    private static TypedExpression typeFiscal(Scalar function, Operands operands) {
        List<TypedExpression> typed = operands.convert(Type.DATE, Type.INTEGER);
        if (typed.last() instanceof Literal literal && literal.value() instanceof Long month && !Dates.isMonth(month)) {
            throw ErrorCode.INVALID_ARGUMENT.error(Dates.noFirstMonth(month));
        }
        return new Call(function, typed, Type.INTEGER);
    }

    static ScalarDefinition date() {
        return ImmutableScalarDefinition.of(
                        "year, month, day",
                        "The date. An impossible one is an error.",
                        Signatures.fixed(Type.DATE, Type.INTEGER),
                        (values, type) -> date((Long) values[0], (Long) values[1], (Long) values[2]))
                .withMayGiveNull(false);
    }

    private static LocalDate date(long year, long month, long dayOfMonth) {
        long day = Dates.of(year, month, dayOfMonth);
        if (day == Dates.IMPOSSIBLE) {
            throw Dates.impossible("date(" + year + ", " + month + ", " + dayOfMonth + ")", year, month, dayOfMonth);
        }
        return LocalDate.ofEpochDay(day);
    }

    static ScalarDefinition parseDate() {
        return ImmutableScalarDefinition.of(
                        "t, pattern",
                        "The date that the text spells by a [pattern](#date-patterns). Any other text is an error.",
                        CalendarFunctions::typeParseDate,
                        (values, type) -> new DateParser(DatePattern.of((String) values[1])).parse((String) values[0]))
                .withMayGiveNull(false);
    }

    private static TypedExpression typeParseDate(Scalar function, Operands operands) {
        TypedExpression text = operands.get(0, Type.TEXT);
        String pattern = operands.constantText(1, "pattern", "dd.MM.yyyy");
        // A faulty pattern is refused here, before any cell is read.
        DatePattern.of(pattern);
        return new Call(function, List.of(text, Expressions.literal(pattern)), Type.DATE);
    }
}
