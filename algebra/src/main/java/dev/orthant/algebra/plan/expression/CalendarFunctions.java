package dev.orthant.algebra.plan.expression;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.ScalarDefinition.FailureMode;
import dev.orthant.algebra.value.Values;
import io.vavr.collection.List;
import java.util.function.LongBinaryOperator;

/** The builders with which {@link ScalarDefinitions} defines the functions on dates and timestamps. */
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
}
