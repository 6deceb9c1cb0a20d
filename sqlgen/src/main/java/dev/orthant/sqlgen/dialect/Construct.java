package dev.orthant.sqlgen.dialect;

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
    SERIES(null),

    /** Of exact numbers, with the sign of the dividend. */
    REMAINDER("MOD({0}, {1})"),
    DOUBLE_REMAINDER("MOD({0}, {1})"),
    DOUBLE_FLOOR("FLOOR({0})"),
    DOUBLE_CEIL("CEIL({0})"),
    /** The digits that the double {0} prints with, rounded half away from zero to the constant {1} places. */
    DOUBLE_ROUND(null),
    /** The digits that the double {0} prints with, rounded half away from zero to the decimal type {1}. */
    DOUBLE_DIGITS("CAST({0} AS {1})"),
    /** The integer arithmetic {0}, kept from being rearranged in a way that would hide its overflow. */
    AS_WRITTEN("{0}"),
    /** Whether integer arithmetic has overflowed in {0}. Null where that is an error anyway. */
    INTEGER_OVERFLOWED(null),

    /** The character with the code {0}, which is below 160. */
    CHARACTER("CHR({0})"),
    /** A stored text, made to compare exactly whatever its collation. */
    EXACT_TEXT("{0}"),
    /** Something that sorts as the text does by code point. */
    TEXT_ORDER("{0}"),
    /** The text that {@link #TEXT_ORDER} was made from. */
    TEXT_FROM_ORDER("{0}"),
    /** A short text that no other text gives. An engine joins on it, where a long text cannot be indexed. */
    TEXT_DIGEST(null),
    /** With case, and without an escape character. */
    LIKE("{0} LIKE {1}"),
    /** {@link #LIKE} for a pattern with no special character but {@code %}. */
    PLAIN_LIKE("{0} LIKE {1}"),
    /** Whether the text {0} matches the anchored regular expression {1}. */
    MATCHES("REGEXP_LIKE({0}, {1})"),
    /** Each character by itself, in no locale. */
    LOWER("LOWER({0})"),
    /** Each character by itself, in no locale. */
    UPPER("UPPER({0})"),
    /** Spaces only. */
    TRIM("TRIM({0})"),
    /** In code points. */
    LENGTH("CHAR_LENGTH({0})"),
    REPLACE("REPLACE({0}, {1}, {2})"),
    /** {2} code points from the {1}th. The count is at least 0, and the start at least 1. */
    SUBSTRING("SUBSTR({0}, {1}, {2})"),
    /** The fewest digits that read back as this double, with or without an exponent. */
    DOUBLE_TEXT("CAST({0} AS VARCHAR)"),
    /** ISO 8601 with a {@code T}, and a fraction only as long as it needs to be. */
    TIMESTAMP_TEXT("REPLACE(CAST({0} AS VARCHAR), ' ', 'T')"),

    YEAR("EXTRACT(YEAR FROM {0})"),
    QUARTER("EXTRACT(QUARTER FROM {0})"),
    MONTH("EXTRACT(MONTH FROM {0})"),
    DAY("EXTRACT(DAY FROM {0})"),
    HOUR("EXTRACT(HOUR FROM {0})"),
    /** Monday is 1. */
    WEEKDAY("EXTRACT(ISODOW FROM {0})"),
    ISO_YEAR("EXTRACT(ISOYEAR FROM {0})"),
    ISO_WEEK("EXTRACT(WEEK FROM {0})"),
    YEAR_START("CAST(DATE_TRUNC('year', {0}) AS DATE)"),
    QUARTER_START("CAST(DATE_TRUNC('quarter', {0}) AS DATE)"),
    MONTH_START("CAST(DATE_TRUNC('month', {0}) AS DATE)"),
    /** The Monday. */
    WEEK_START("CAST(DATE_TRUNC('week', {0}) AS DATE)"),
    ADD_DAYS("{0} + {1}"),
    /** Clamped to the end of the month. */
    ADD_MONTHS("CAST({0} + {1} * INTERVAL '1' MONTH AS DATE)"),
    /** From {0} to {1}. */
    DAYS_BETWEEN("{1} - {0}"),
    /** Of a timestamp, or of a text in ISO 8601. */
    TO_DATE("CAST({0} AS DATE)"),
    /** Of a date, or of a text in ISO 8601 with a space before the time. */
    TO_TIMESTAMP("CAST({0} AS TIMESTAMP)"),
    /** A timestamp with a time zone, as the time in UTC. */
    IN_UTC("{0} AT TIME ZONE 'UTC'"),

    EVERY("BOOL_AND({0})"),
    SOME("BOOL_OR({0})"),
    /** Of a sample. */
    VARIANCE("VAR_SAMP({0})"),
    /** Of a sample. */
    STDDEV("STDDEV_SAMP({0})"),
    /** Of the doubles {0}, interpolated at the constant {1}. */
    QUANTILE("PERCENTILE_CONT({1}) WITHIN GROUP (ORDER BY {0})"),
    /** The least on a tie. */
    MODE("MODE() WITHIN GROUP (ORDER BY {0})"),
    /** The average {0} of exact numbers, as a double. Null if {@code AVG} keeps too few digits of it. */
    EXACT_AVERAGE("CAST({0} AS DOUBLE PRECISION)"),
    /** The sum or statistic {0} of doubles, as a double. */
    DOUBLE_AGGREGATE("{0}"),

    /** The places after the point that a decimal needs, for columns that declare none. */
    SCALE(null),
    /** A statement that makes the table {0} with the columns {1}, for this connection alone. */
    CREATE_TEMPORARY("CREATE TEMPORARY TABLE {0} ({1})"),
    DROP_TEMPORARY("DROP TABLE IF EXISTS {0}"),
    /** In a select list: a row of type {0} for each text in a bound array. Without it, rows are bound one by one. */
    UNNEST(null),
    /**
     * A statement that makes the temporary table {0} from the query {1}. With it, a subquery is stored and indexed
     * before it is joined.
     */
    CREATE_TEMPORARY_FROM(null),
    /** What follows a subquery that is joined, to keep it from being computed again for each row. */
    FENCE(null),
    /** What follows a subquery, to keep the planner from copying its expressions into the query that reads it. */
    KEEP_APART(null),
    /** A statement that tells the planner about the freshly loaded table {0}. */
    ANALYZE(null),
    /** A statement before each query, which sets something until the rollback that follows it. */
    SET_FOR_QUERY(null),
    /** A query for about how many rows the table named {1} has in the schema named {0}, which must not count them. */
    ROW_ESTIMATE(null);

    final @Nullable String standard;

    Construct(@Nullable String standard) {
        this.standard = standard;
    }
}
