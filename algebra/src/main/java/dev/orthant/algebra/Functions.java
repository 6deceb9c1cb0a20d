package dev.orthant.algebra;

import static dev.orthant.algebra.Expression.apply;
import static dev.orthant.algebra.Expression.constant;

import dev.orthant.algebra.plan.expression.Scalar;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.Temporal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Constants and scalar functions. All but {@code coalesce} and {@code nullif} give null for a null argument. */
public final class Functions {
    private Functions() {}

    /** A constant: a boolean, number, text, enum, date or timestamp, or null. */
    public static <T> Expression<T> value(@Nullable T value) {
        return constant(value);
    }

    public static Expression<Long> value(long value) {
        return constant(value);
    }

    /** Starts a {@code case}. */
    public static <T> Case<T> when(Expression<Boolean> condition, Expression<T> result) {
        return new Case<>(List.of(condition, result));
    }

    /** Starts a {@code case} of constants, as in {@code when(units.lt(60), "small").otherwise("large")}. */
    public static <T> Case<T> when(Expression<Boolean> condition, T result) {
        return new Case<>(List.of(condition, Expression.operand(result)));
    }

    public static Case<Long> when(Expression<Boolean> condition, long result) {
        return when(condition, value(result));
    }

    public static <N extends Number> Expression<N> abs(Expression<N> number) {
        return apply(Scalar.ABS, number);
    }

    /** -1, 0 or 1. */
    public static Expression<Long> sign(Expression<? extends Number> number) {
        return apply(Scalar.SIGN, number);
    }

    public static <N extends Number> Expression<N> floor(Expression<N> number) {
        return apply(Scalar.FLOOR, number);
    }

    public static <N extends Number> Expression<N> ceil(Expression<N> number) {
        return apply(Scalar.CEIL, number);
    }

    /** Rounds half away from zero. */
    public static <N extends Number> Expression<N> round(Expression<N> number) {
        return apply(Scalar.ROUND, number);
    }

    /** Rounds to this many digits after the point, or before it if they are negative. */
    public static <N extends Number> Expression<N> round(Expression<N> number, int digits) {
        return apply(Scalar.ROUND, number, constant(digits));
    }

    public static Expression<Double> sqrt(Expression<? extends Number> number) {
        return apply(Scalar.SQRT, number);
    }

    public static Expression<Double> ln(Expression<? extends Number> number) {
        return apply(Scalar.LN, number);
    }

    /** Null unless the number is above 0. */
    public static Expression<Double> log10(Expression<? extends Number> number) {
        return apply(Scalar.LOG10, number);
    }

    public static Expression<Double> exp(Expression<? extends Number> number) {
        return apply(Scalar.EXP, number);
    }

    public static Expression<Double> power(Expression<? extends Number> base, Expression<? extends Number> exponent) {
        return apply(Scalar.POWER, base, exponent);
    }

    /** The multiple of the width at or below the number. */
    public static Expression<Long> bucket(Expression<? extends Number> number, long width) {
        return apply(Scalar.BUCKET, number, constant(width));
    }

    public static <N extends Number> Expression<N> bucket(Expression<? extends Number> number, Expression<N> width) {
        return apply(Scalar.BUCKET, number, width);
    }

    /** Null if any is null. */
    @SafeVarargs
    @SuppressWarnings("varargs")
    public static <T> Expression<T> least(Expression<? extends T>... values) {
        return apply(Scalar.LEAST, values);
    }

    /** Null if any is null. */
    @SafeVarargs
    @SuppressWarnings("varargs")
    public static <T> Expression<T> greatest(Expression<? extends T>... values) {
        return apply(Scalar.GREATEST, values);
    }

    /** The first that is not null. */
    @SafeVarargs
    @SuppressWarnings("varargs")
    public static <T> Expression<T> coalesce(Expression<? extends T>... values) {
        return apply(Scalar.COALESCE, values);
    }

    public static <T> Expression<T> nullif(Expression<T> value, Expression<?> unwanted) {
        return apply(Scalar.NULLIF, value, unwanted);
    }

    @SafeVarargs
    @SuppressWarnings("varargs")
    public static Expression<String> concat(Expression<String>... texts) {
        return apply(Scalar.CONCAT, texts);
    }

    public static Expression<String> lower(Expression<String> text) {
        return apply(Scalar.LOWER, text);
    }

    public static Expression<String> upper(Expression<String> text) {
        return apply(Scalar.UPPER, text);
    }

    public static Expression<String> trim(Expression<String> text) {
        return apply(Scalar.TRIM, text);
    }

    /** The number of code points. */
    public static Expression<Long> length(Expression<String> text) {
        return apply(Scalar.LENGTH, text);
    }

    public static Expression<String> replace(Expression<String> text, String search, String replacement) {
        return apply(Scalar.REPLACE, text, constant(search), constant(replacement));
    }

    /** The first character is at 1. */
    public static Expression<String> substring(Expression<String> text, long from) {
        return apply(Scalar.SUBSTRING, text, constant(from));
    }

    public static Expression<String> substring(Expression<String> text, long from, long count) {
        return apply(Scalar.SUBSTRING, text, constant(from), constant(count));
    }

    public static Expression<Boolean> contains(Expression<String> text, String part) {
        return apply(Scalar.CONTAINS, text, constant(part));
    }

    public static Expression<Boolean> contains(Expression<String> text, Expression<String> part) {
        return apply(Scalar.CONTAINS, text, part);
    }

    public static Expression<Boolean> startsWith(Expression<String> text, String part) {
        return apply(Scalar.STARTS_WITH, text, constant(part));
    }

    public static Expression<Boolean> startsWith(Expression<String> text, Expression<String> part) {
        return apply(Scalar.STARTS_WITH, text, part);
    }

    public static Expression<Boolean> endsWith(Expression<String> text, String part) {
        return apply(Scalar.ENDS_WITH, text, constant(part));
    }

    public static Expression<Boolean> endsWith(Expression<String> text, Expression<String> part) {
        return apply(Scalar.ENDS_WITH, text, part);
    }

    /** The first part is 1 and the last is -1. Null if there is no such part. */
    public static Expression<String> splitPart(Expression<String> text, String separator, long number) {
        return apply(Scalar.SPLIT_PART, text, constant(separator), constant(number));
    }

    public static Expression<String> splitPart(
            Expression<String> text, Expression<String> separator, Expression<? extends Number> number) {
        return apply(Scalar.SPLIT_PART, text, separator, number);
    }

    public static Expression<Long> year(Expression<? extends Temporal> date) {
        return apply(Scalar.YEAR, date);
    }

    public static Expression<Long> quarter(Expression<? extends Temporal> date) {
        return apply(Scalar.QUARTER, date);
    }

    public static Expression<Long> month(Expression<? extends Temporal> date) {
        return apply(Scalar.MONTH, date);
    }

    public static Expression<Long> day(Expression<? extends Temporal> date) {
        return apply(Scalar.DAY, date);
    }

    public static Expression<Long> hour(Expression<? extends Temporal> date) {
        return apply(Scalar.HOUR, date);
    }

    public static Expression<Long> minute(Expression<? extends Temporal> time) {
        return apply(Scalar.MINUTE, time);
    }

    /** Without its fraction. */
    public static Expression<Long> second(Expression<? extends Temporal> time) {
        return apply(Scalar.SECOND, time);
    }

    /** Monday is 1. */
    public static Expression<Long> weekday(Expression<? extends Temporal> date) {
        return apply(Scalar.WEEKDAY, date);
    }

    /** In English, and in the order of the calendar. */
    public static Expression<String> monthName(Expression<? extends Temporal> date) {
        return apply(Scalar.MONTH_NAME, date);
    }

    /** In English, and in the order Monday to Sunday. */
    public static Expression<String> weekdayName(Expression<? extends Temporal> date) {
        return apply(Scalar.WEEKDAY_NAME, date);
    }

    public static Expression<Long> isoYear(Expression<? extends Temporal> date) {
        return apply(Scalar.ISO_YEAR, date);
    }

    public static Expression<Long> isoWeek(Expression<? extends Temporal> date) {
        return apply(Scalar.ISO_WEEK, date);
    }

    /** The calendar year in which the fiscal year ends. It starts with this month, from 1 to 12. */
    public static Expression<Long> fiscalYear(Expression<? extends Temporal> date, int firstMonth) {
        return apply(Scalar.FISCAL_YEAR, date, constant(firstMonth));
    }

    public static Expression<Long> fiscalYear(
            Expression<? extends Temporal> date, Expression<? extends Number> firstMonth) {
        return apply(Scalar.FISCAL_YEAR, date, firstMonth);
    }

    public static Expression<Long> fiscalQuarter(Expression<? extends Temporal> date, int firstMonth) {
        return apply(Scalar.FISCAL_QUARTER, date, constant(firstMonth));
    }

    public static Expression<Long> fiscalQuarter(
            Expression<? extends Temporal> date, Expression<? extends Number> firstMonth) {
        return apply(Scalar.FISCAL_QUARTER, date, firstMonth);
    }

    public static Expression<LocalDate> yearStart(Expression<? extends Temporal> date) {
        return apply(Scalar.YEAR_START, date);
    }

    public static Expression<LocalDate> quarterStart(Expression<? extends Temporal> date) {
        return apply(Scalar.QUARTER_START, date);
    }

    public static Expression<LocalDate> monthStart(Expression<? extends Temporal> date) {
        return apply(Scalar.MONTH_START, date);
    }

    /** The Monday of the week. */
    public static Expression<LocalDate> weekStart(Expression<? extends Temporal> date) {
        return apply(Scalar.WEEK_START, date);
    }

    public static Expression<LocalDateTime> hourStart(Expression<? extends Temporal> time) {
        return apply(Scalar.HOUR_START, time);
    }

    public static Expression<LocalDate> addDays(Expression<? extends Temporal> date, long days) {
        return apply(Scalar.ADD_DAYS, date, constant(days));
    }

    public static Expression<LocalDate> addDays(
            Expression<? extends Temporal> date, Expression<? extends Number> days) {
        return apply(Scalar.ADD_DAYS, date, days);
    }

    /** A day that the new month lacks becomes its last day. */
    public static Expression<LocalDate> addMonths(Expression<? extends Temporal> date, long months) {
        return apply(Scalar.ADD_MONTHS, date, constant(months));
    }

    public static Expression<LocalDate> addMonths(
            Expression<? extends Temporal> date, Expression<? extends Number> months) {
        return apply(Scalar.ADD_MONTHS, date, months);
    }

    public static Expression<Long> daysBetween(Expression<? extends Temporal> from, Expression<? extends Temporal> to) {
        return apply(Scalar.DAYS_BETWEEN, from, to);
    }

    /** A fraction of a second is dropped. */
    public static Expression<Long> secondsBetween(
            Expression<? extends Temporal> from, Expression<? extends Temporal> to) {
        return apply(Scalar.SECONDS_BETWEEN, from, to);
    }

    /** An impossible date is an error. */
    public static Expression<LocalDate> date(
            Expression<? extends Number> year, Expression<? extends Number> month, Expression<? extends Number> day) {
        return apply(Scalar.DATE, year, month, day);
    }

    public static Expression<LocalDate> date(
            Expression<? extends Number> year, Expression<? extends Number> month, int day) {
        return apply(Scalar.DATE, year, month, constant(day));
    }

    /** By a pattern such as {@code dd.MM.yyyy}. A text that does not fit it, or an impossible date, is an error. */
    public static Expression<LocalDate> parseDate(Expression<String> text, String pattern) {
        return apply(Scalar.PARSE_DATE, text, constant(pattern));
    }

    /** The clock time in a zone such as {@code Europe/Berlin}, at the moment when it is this time in UTC. */
    public static Expression<LocalDateTime> inZone(Expression<? extends Temporal> utc, String zone) {
        return apply(Scalar.IN_ZONE, utc, constant(zone));
    }

    /** Any built-in function, aggregate or window function, by the name that scripts call it by. */
    public static <T> Call<T> call(String name, List<? extends Expression<?>> arguments) {
        return FunctionRegistry.call(name, arguments);
    }

    /** The names that {@link #call} knows. */
    public static List<String> names() {
        return FunctionRegistry.names();
    }
}
