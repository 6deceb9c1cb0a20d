package dev.orthant.sqlgen.dialect;

import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Scalar;
import org.jspecify.annotations.Nullable;

/** A piece of SQL that databases spell differently, with its standard spelling. Null arguments give null. */
public enum Construct {
    /** Equality in which null equals null. */
    SAME("{0} IS NOT DISTINCT FROM {1}"),
    LEAST("LEAST"),
    GREATEST("GREATEST"),
    /** The value {1}, or an error that {@link Dialect#isAboutValue} knows if the condition {0} is true. */
    GUARD("CASE WHEN CAST(CASE WHEN {0} THEN 'a value is out of range' ELSE 'true' END AS BOOLEAN) THEN {1} END"),
    /** In a select list: a row for each integer from 0 to {0}. Without it, a recursive query counts. */
    SERIES,

    /** In a select list: a row for each of the values {0}, which have commas between them. Several advance together. */
    UNNEST_VALUES,
    /** Of exact numbers, with the sign of the dividend. */
    REMAINDER(Scalar.REMAINDER),
    DOUBLE_REMAINDER(Scalar.REMAINDER),
    DOUBLE_FLOOR(Scalar.FLOOR),
    DOUBLE_CEIL(Scalar.CEIL),
    /** -1, 0 or 1, as an integer. */
    SIGN(Scalar.SIGN),
    /** Of a double above 0, and exact at a power of ten. */
    LOG10(Scalar.LOG10),
    /** The digits that the double {0} prints with, rounded half away from zero to the constant {1} places. */
    DOUBLE_ROUND,
    /** The digits that the double {0} prints with, rounded half away from zero to the decimal type {1}. */
    DOUBLE_DIGITS("CAST({0} AS {1})"),
    /** The integer arithmetic {0}, kept from being rearranged in a way that would hide its overflow. */
    AS_WRITTEN("{0}"),
    /** Whether integer arithmetic has overflowed in {0}. Null where that is an error anyway. */
    INTEGER_OVERFLOWED,

    /** The character with the code {0}, which is below 160. */
    CHARACTER("CHR({0})"),
    /** A stored text, made to compare exactly whatever its collation. */
    EXACT_TEXT("{0}"),
    /** Something that sorts as the text does by code point. */
    TEXT_ORDER("{0}"),
    /** The text that {@link #TEXT_ORDER} was made from. */
    TEXT_FROM_ORDER("{0}"),
    /** A short text that no other text gives. An engine joins on it, where a long text cannot be indexed. */
    TEXT_DIGEST,
    /** With case, and without an escape character. */
    LIKE(Scalar.LIKE),
    /** {@link #LIKE} for a pattern with no special character but {@code %}. */
    PLAIN_LIKE(Scalar.LIKE),
    /** Whether the text {0} matches the anchored regular expression {1}. */
    MATCHES("REGEXP_LIKE({0}, {1})"),
    /** Each character by itself, in no locale. */
    LOWER(Scalar.LOWER),
    /** Each character by itself, in no locale. */
    UPPER(Scalar.UPPER),
    /** Spaces only. */
    TRIM(Scalar.TRIM),
    /** In code points. */
    LENGTH(Scalar.LENGTH),
    REPLACE(Scalar.REPLACE),
    /** {2} code points from the {1}th. The count is at least 0, and the start at least 1. */
    SUBSTRING(Scalar.SUBSTRING),
    /** True for an empty {1}, as the next two are. */
    CONTAINS(Scalar.CONTAINS),
    STARTS_WITH(Scalar.STARTS_WITH),
    ENDS_WITH(Scalar.ENDS_WITH),
    /** The part of {0} with the number {2}, from 1. The separator {1} is not empty, and the text has such a part. */
    TEXT_PART("SPLIT_PART({0}, {1}, {2})"),
    /** The fewest digits that read back as this double, with or without an exponent. */
    DOUBLE_TEXT("CAST({0} AS VARCHAR)"),
    /** ISO 8601 with a {@code T}, and a fraction only as long as it needs to be. */
    TIMESTAMP_TEXT("REPLACE(CAST({0} AS VARCHAR), ' ', 'T')"),

    YEAR(Scalar.YEAR),
    QUARTER(Scalar.QUARTER),
    MONTH(Scalar.MONTH),
    DAY(Scalar.DAY),
    HOUR(Scalar.HOUR),
    MINUTE(Scalar.MINUTE),
    /** Without its fraction. */
    SECOND(Scalar.SECOND),
    /** Monday is 1. */
    WEEKDAY(Scalar.WEEKDAY),
    ISO_YEAR(Scalar.ISO_YEAR),
    ISO_WEEK(Scalar.ISO_WEEK),
    YEAR_START(Scalar.YEAR_START),
    QUARTER_START(Scalar.QUARTER_START),
    MONTH_START(Scalar.MONTH_START),
    /** The Monday. */
    WEEK_START(Scalar.WEEK_START),
    HOUR_START(Scalar.HOUR_START),
    ADD_DAYS(Scalar.ADD_DAYS),
    /** Clamped to the end of the month. */
    ADD_MONTHS(Scalar.ADD_MONTHS),
    /** From {0} to {1}. */
    DAYS_BETWEEN(Scalar.DAYS_BETWEEN),
    /** The timestamp {1} seconds after {0}. */
    ADD_SECONDS("{0} + {1} * INTERVAL '1' SECOND"),
    /** From the timestamp {0} to {1}, rounded towards zero. */
    SECONDS_BETWEEN(Scalar.SECONDS_BETWEEN),
    /** Of a year, a month and a day. It fails on an impossible one. Without it, months and days are added to a date. */
    MAKE_DATE,
    /** Of a timestamp, or of a text in ISO 8601. */
    TO_DATE("CAST({0} AS DATE)"),
    /** Of a date, or of a text in ISO 8601 with a space before the time. */
    TO_TIMESTAMP("CAST({0} AS TIMESTAMP)"),
    /** A timestamp with a time zone, as the time in UTC. */
    IN_UTC("{0} AT TIME ZONE 'UTC'"),

    EVERY(BuiltInAggregate.EVERY.sql()),
    SOME(BuiltInAggregate.SOME.sql()),
    /** Of a sample. */
    VARIANCE(BuiltInAggregate.VARIANCE.sql()),
    /** Of a sample. */
    STDDEV(BuiltInAggregate.STDDEV.sql()),
    /** Of a sample. */
    COVARIANCE(BuiltInAggregate.COVARIANCE.sql()),
    /** The texts {0} with the constant {1} between them, in the order of the keys {2}. */
    STRING_AGG(BuiltInAggregate.STRING_AGG.sql()),
    /** Whether {0}, the {@link #STRING_AGG} of {1} and {2}, was cut short. Null where that is an error anyway. */
    STRING_AGG_CUT,
    /** The name of a function that makes one value of several, for {@code COUNT(DISTINCT ...)}. Without it, a window serves. */
    TUPLE,
    /** Of the doubles {0}, interpolated at the constant {1}. */
    QUANTILE(BuiltInAggregate.QUANTILE.sql()),
    /** The least on a tie. */
    MODE(BuiltInAggregate.MODE.sql()),
    /** The average {0} of exact numbers, as a double. Null if {@code AVG} keeps too few digits of it. */
    EXACT_AVERAGE("CAST({0} AS DOUBLE PRECISION)"),
    /** The sum or statistic {0} of doubles, as a double. */
    DOUBLE_AGGREGATE("{0}"),

    /** The places after the point that a decimal needs, for columns that declare none. */
    SCALE,
    /** A statement that makes the table {0} with the columns {1}, for this connection alone. */
    CREATE_TEMPORARY("CREATE TEMPORARY TABLE {0} ({1})"),
    DROP_TEMPORARY("DROP TABLE IF EXISTS {0}"),
    /** In a select list: a row of type {0} for each text in a bound array. Without it, rows are bound one by one. */
    UNNEST,
    /**
     * A statement that makes the temporary table {0} from the query {1}. With it, a subquery is stored and indexed
     * before it is joined.
     */
    CREATE_TEMPORARY_FROM,
    /** What follows a subquery that is joined, to keep it from being computed again for each row. */
    FENCE,
    /** What follows a subquery, to keep the planner from copying its expressions into the query that reads it. */
    KEEP_APART,
    /** A statement that tells the planner about the freshly loaded table {0}. */
    ANALYZE,
    /** A statement before each query, which sets something until the rollback that follows it. */
    SET_FOR_QUERY,
    /** A query for about how many rows the table named {1} has in the schema named {0}, which must not count them. */
    ROW_ESTIMATE;

    private final @Nullable String template;
    /** The function whose definition has the standard spelling. */
    private final @Nullable Scalar function;

    Construct(@Nullable String template) {
        this.template = template;
        this.function = null;
    }

    Construct(Scalar function) {
        this.template = null;
        this.function = function;
    }

    /** Standard SQL lacks it. */
    Construct() {
        this((String) null);
    }

    @Nullable
    String standard() {
        return function == null ? template : function.definition().sql().orElseThrow();
    }
}
