package dev.orthant.algebra.plan.expression;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.ScalarDefinition.FailureMode;
import dev.orthant.algebra.value.Dates;
import dev.orthant.algebra.value.Values;
import io.vavr.collection.List;
import java.util.function.LongBinaryOperator;

/** The definitions of the functions on dates and timestamps. */
final class CalendarFunctions {
    private static final List<Scalar> WEEKS = List.of(Scalar.WEEK_START);
    private static final List<Scalar> MONTHS = List.of(Scalar.MONTH_START);
    private static final List<Scalar> QUARTERS = MONTHS.prepend(Scalar.QUARTER_START);
    private static final List<Scalar> YEARS = QUARTERS.prepend(Scalar.YEAR_START);

    private CalendarFunctions() {}

    static ScalarDefinition define(Scalar name) {
        return switch (name) {
            case YEAR -> periods(365, YEARS, part("The year", (d, unused) -> Dates.year(d), "YEAR"));
            case QUARTER ->
                cycle(4, part("The quarter, 1 to 4", (d, unused) -> Dates.quarter(d), "QUARTER"))
                        .withDeterminedBy(QUARTERS);
            case MONTH ->
                cycle(12, part("The month, 1 to 12", (d, unused) -> Dates.month(d), "MONTH"))
                        .withDeterminedBy(MONTHS);
            case DAY -> cycle(31, part("The day of the month", (d, unused) -> Dates.dayOfMonth(d), "DAY"));
            case HOUR ->
                cycle(24, part("The hour, 0 to 23", (micros, unused) -> Dates.hour(micros), "HOUR"))
                        .withTyping(Signatures.fixed(Type.INTEGER, Type.TIMESTAMP));
            case WEEKDAY -> cycle(7, part("1 on Monday, 7 on Sunday", (d, unused) -> Dates.weekday(d), "ISODOW"));
            case ISO_YEAR ->
                periods(
                        365,
                        WEEKS,
                        part("The year of the week's Thursday", (d, unused) -> Dates.isoYear(d), "ISOYEAR"));
            case ISO_WEEK ->
                cycle(53, part("The week in that year, from 1", (d, unused) -> Dates.isoWeek(d), "WEEK"))
                        .withDeterminedBy(WEEKS);
            case YEAR_START -> periods(365, YEARS, start("year", (d, unused) -> Dates.yearStart(d)));
            case QUARTER_START -> periods(91, QUARTERS, start("quarter", (d, unused) -> Dates.quarterStart(d)));
            case MONTH_START -> periods(30, MONTHS, start("month", (d, unused) -> Dates.monthStart(d)));
            case WEEK_START -> periods(7, WEEKS, start("week", (d, unused) -> Dates.weekStart(d)));
            case ADD_DAYS -> shift("The date `n` days later", Dates::addDays).withSql("{0} + {1}");
            case ADD_MONTHS ->
                shift("The date `n` months later, or that month's last day", Dates::addMonths)
                        .withSql("CAST({0} + {1} * INTERVAL '1' MONTH AS DATE)");
            case DAYS_BETWEEN ->
                of("from, to", "The days from one date to the other", Type.INTEGER, (from, to) -> to - from)
                        .withMagnitude(bounds -> 4e6)
                        .withSql("{1} - {0}");
            default -> throw new IllegalStateException(name + " has no definition");
        };
    }

    /** A function of dates that always has a value. The body takes and gives the form of {@link Values#toLong}. */
    private static ImmutableScalarDefinition of(String parameters, String help, Type result, LongBinaryOperator body) {
        return ImmutableScalarDefinition.of(
                        parameters,
                        help,
                        Signatures.fixed(result, Type.DATE),
                        (values, type) -> Values.fromLong(
                                body.applyAsLong(Values.toLong(values[0]), Values.toLong(values[values.length - 1])),
                                type))
                .withOnLongs(body)
                .withFailure(FailureMode.NEVER)
                .withMayGiveNull(false);
    }

    private static ImmutableScalarDefinition part(String help, LongBinaryOperator body, String field) {
        return of("d", help, Type.INTEGER, body)
                .withMagnitude(bounds -> 10_000)
                .withSql("EXTRACT(" + field + " FROM {0})");
    }

    private static ImmutableScalarDefinition start(String period, LongBinaryOperator body) {
        return of("d", "The date on which the " + period + " starts", Type.DATE, body)
                .withSql("CAST(DATE_TRUNC('" + period + "', {0}) AS DATE)");
    }

    private static ImmutableScalarDefinition shift(String help, LongBinaryOperator body) {
        return of("d, n", help, Type.DATE, body)
                .withTyping(Signatures.fixed(Type.DATE, Type.DATE, Type.INTEGER))
                .withFailure(FailureMode.UNKNOWN);
    }

    /** A function with this many possible values. */
    private static ImmutableScalarDefinition cycle(int values, ImmutableScalarDefinition function) {
        return function.withDistinctValues(days -> values);
    }

    /** A function that rises to a new value with each period of about so many days. */
    private static ScalarDefinition periods(int length, List<Scalar> determinedBy, ImmutableScalarDefinition function) {
        // Few days may lie far apart, and a count of days that is not known is taken for a few decades.
        return function.withDistinctValues(days -> Math.max(3, Math.min(days, 10_000) / length))
                .withDeterminedBy(determinedBy)
                .withMonotonic(true);
    }
}
