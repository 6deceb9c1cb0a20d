package dev.orthant.sqlgen.dialect;

import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** H2, from version 2.3. */
public class H2Dialect extends StandardDialect {
    public H2Dialect() {}

    @Override
    public String name() {
        return "H2";
    }

    @Override
    public boolean has(Feature feature) {
        return switch (feature) {
            // It has FILTER, but fails on a group in which no row passes.
            case FILTER -> false;
            case GROUPING_SETS, FULL_JOIN, HASH_JOINS, MIXED_DIVISION -> false;
            case NAMED_QUERIES_HIDE_TABLES, UNICODE_ALIASES, TEMPORARY_TABLES_IN_TRANSACTIONS -> false;
            case INFINITIES, OVERFLOW_TO_INFINITY, REMAINDER_TYPED_BY_DIVISOR -> true;
            default -> super.has(feature);
        };
    }

    @Override
    public int most(Limit limit) {
        return switch (limit) {
            case COLUMNS -> 16_384;
            // It takes more, but then plans for minutes or runs out of stack.
            case JOINED_TABLES, NESTED_QUERIES -> 100;
            case TABLE_READS -> 5_000;
            default -> super.most(limit);
        };
    }

    @Override
    public @Nullable String spelling(Construct construct) {
        return switch (construct) {
            case DOUBLE_ROUND -> "ROUND({0}, {1})";
            // Texts are Java's: they count and sort in UTF-16, and change case by the locale and the neighbours.
            case TEXT_ORDER -> "STRINGTOUTF8({0})";
            case TEXT_FROM_ORDER -> "UTF8TOSTRING({0})";
            case LENGTH -> "CHAR_LENGTH(REGEXP_REPLACE({0}, '(?s).', '.'))";
            case SUBSTRING -> "REGEXP_REPLACE({0}, '(?s)^.{0,' || ({1} - 1) || '}(.{0,' || {2} || '}).*', '$1')";
            case LIKE ->
                "REGEXP_LIKE({0}, '(?s)^' || REPLACE(REPLACE(REGEXP_REPLACE({1}, '[\\p{Punct}&&[^%_]]', '\\\\$0'),"
                        + " '_', '.'), '%', '.*') || '\\z')";
            case TEXT_PART ->
                "REGEXP_REPLACE({0}, '(?s)^(?>.*?' || <1> || '){' || ({2} - 1) || '}(.*?)(?:' || <1> || '.*)?\\z', '$1')"
                        .replace("<1>", "REGEXP_REPLACE({1}, '\\p{Punct}', '\\\\$0')");
            case LOWER -> "LOWER(TRANSLATE({0}, 'IİΣ', 'iiσ'))";
            case UPPER -> "REPLACE(UPPER(TRANSLATE({0}, 'iß', 'Iẞ')), 'ẞ', 'ß')";
            case EXACT_TEXT -> "CAST({0} AS VARCHAR_CASESENSITIVE)";
            case WEEKDAY -> "EXTRACT(ISO_DAY_OF_WEEK FROM {0})";
            case ISO_YEAR -> "EXTRACT(ISO_WEEK_YEAR FROM {0})";
            case ISO_WEEK -> "EXTRACT(ISO_WEEK FROM {0})";
            case YEAR_START -> "DATE_TRUNC(YEAR, {0})";
            case QUARTER_START -> "DATE_TRUNC(QUARTER, {0})";
            case MONTH_START -> "DATE_TRUNC(MONTH, {0})";
            case WEEK_START -> "DATE_TRUNC(ISO_WEEK, {0})";
            case HOUR_START -> "DATE_TRUNC(HOUR, {0})";
            case ADD_DAYS -> "DATEADD(DAY, {1}, {0})";
            case ADD_MONTHS -> "DATEADD(MONTH, {1}, {0})";
            case DAYS_BETWEEN -> "DATEDIFF(DAY, {0}, {1})";
            case ADD_SECONDS -> "DATEADD(SECOND, {1}, {0})";
            case SECONDS_BETWEEN -> "DATEDIFF(MICROSECOND, {0}, {1}) / 1000000";
            case SECOND -> "EXTRACT(SECOND FROM {0})";
            // It takes only a plain literal as the separator.
            case STRING_AGG -> "SUBSTRING(LISTAGG({1} || {0}, '') WITHIN GROUP (ORDER BY {2}), CHAR_LENGTH({1}) + 1)";
            case IN_UTC -> "DATEADD(MICROSECOND, EXTRACT(EPOCH FROM {0}) * 1000000, TIMESTAMP '1970-01-01 00:00:00')";
            case EXACT_AVERAGE -> null;
            case DOUBLE_AGGREGATE -> "CAST({0} AS DOUBLE PRECISION)";
            case CREATE_TEMPORARY -> "CREATE LOCAL TEMPORARY TABLE {0} ({1})";
            case CREATE_TEMPORARY_FROM -> "CREATE LOCAL TEMPORARY TABLE {0} AS {1}";
            case FENCE -> "OFFSET 0 ROWS";
            case ROW_ESTIMATE ->
                "SELECT ROW_COUNT_ESTIMATE FROM INFORMATION_SCHEMA.TABLES WHERE TABLE_SCHEMA = {0} AND TABLE_NAME = {1}";
            default -> super.spelling(construct);
        };
    }

    @Override
    public boolean isAboutSize(SQLException error) {
        return error.getCause() instanceof StackOverflowError || super.isAboutSize(error);
    }
}
