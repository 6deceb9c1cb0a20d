package dev.orthant.sqlgen.dialect;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Spelling;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** SQLite, from version 3.39 (3.44 for {@code string_agg}), with its mathematical functions. Dates and timestamps are ISO 8601 texts. */
public class SqliteDialect extends StandardDialect {
    /** A week belongs to the year of its Thursday. */
    private static final String THURSDAY = "{0}, '-3 days', 'weekday 4'";

    /**
     * Only JSON can split a text. The separators become U+FDD0, which is no character and which JSON does not escape, and
     * then the commas of an array. A text that has U+FDD0 itself fails on purpose.
     */
    private static final String TEXT_PART = "CASE WHEN INSTR({0}, CHAR(64976)) > 0 THEN ABS(-9223372036854775808)"
            + " ELSE JSON_EXTRACT('[' || REPLACE(JSON_QUOTE(REPLACE({0}, {1}, CHAR(64976)) || ''), CHAR(64976), '\",\"')"
            + " || ']', '$[' || ({2} - 1) || ']') END";

    /** It has one code for these and for most other errors. */
    private static final Pattern ABOUT_SIZE =
            Pattern.compile("too (many|large|deep|long|big|complex)|at most \\d+ tables|Recursion limit");

    public SqliteDialect() {}

    @Override
    public String name() {
        return "SQLite";
    }

    @Override
    public boolean has(Feature feature) {
        return switch (feature) {
            // It has FULL JOIN, but compares each row with every other there.
            case FULL_JOIN -> false;
            case GROUPING_SETS, HASH_JOINS -> false;
            case DECIMALS, DATES, NARROW_INTEGERS, WIDENING_SUM, STRICT_CASTS, TYPED_COLUMNS -> false;
            case RECURSIVE_UNION,
                    AUTOMATIC_INDEXES,
                    INFINITIES,
                    OVERFLOW_TO_INFINITY,
                    TEMPORARY_TABLES_WHEN_READ_ONLY -> true;
            default -> super.has(feature);
        };
    }

    @Override
    public int most(Limit limit) {
        return switch (limit) {
            case COLUMNS -> 2_000;
            case JOINED_TABLES -> 64;
            // Its planner recurses on the stack of the calling thread.
            case NESTED_QUERIES -> 100;
            // It parses a named query again for each reader.
            case TABLE_READS -> 1_000;
            default -> super.most(limit);
        };
    }

    @Override
    public @Nullable String spelling(Construct construct) {
        return switch (construct) {
            case SAME -> "{0} IS {1}";
            case LEAST -> "MIN";
            case GREATEST -> "MAX";
            case GUARD -> "CASE WHEN {0} THEN ABS(-9223372036854775808) ELSE {1} END";
            case REMAINDER -> "{0} % {1}";
            // Before version 3.41, its own gives 2.9999999999999996 for 1000.
            case LOG10 ->
                "CASE WHEN {0} = CAST('1e' || CAST(ROUND(LOG10({0})) AS INTEGER) AS REAL) THEN ROUND(LOG10({0}))"
                        + " ELSE LOG10({0}) END";
            case INTEGER_OVERFLOWED -> "TYPEOF({0}) = 'real'";
            case CHARACTER -> "CHAR({0})";
            case EXACT_TEXT -> "{0} COLLATE BINARY";
            // LIKE ignores case.
            case LIKE ->
                "{0} GLOB REPLACE(REPLACE(REPLACE(REPLACE(REPLACE({1}, '[', '[[]'), '*', '[*]'), '?', '[?]'),"
                        + " '%', '*'), '_', '?')";
            case PLAIN_LIKE -> "{0} GLOB REPLACE({1}, '%', '*')";
            case LENGTH -> "LENGTH({0})";
            case CONTAINS -> "INSTR({0}, {1}) > 0";
            case STARTS_WITH -> "INSTR({0}, {1}) = 1";
            case ENDS_WITH -> "SUBSTR({0}, LENGTH({0}) - LENGTH({1}) + 1) = {1}";
            case TEXT_PART -> TEXT_PART;
            case TIMESTAMP_TEXT -> "REPLACE({0}, ' ', 'T')";
            case YEAR -> part("%Y", "{0}");
            case QUARTER -> "(" + part("%m", "{0}") + " + 2) / 3";
            case MONTH -> part("%m", "{0}");
            case DAY -> part("%d", "{0}");
            case HOUR -> "CAST(SUBSTR({0}, 12, 2) AS INTEGER)";
            case MINUTE -> "CAST(SUBSTR({0}, 15, 2) AS INTEGER)";
            case SECOND -> "CAST(SUBSTR({0}, 18, 2) AS INTEGER)";
            case WEEKDAY -> "(" + part("%w", "{0}") + " + 6) % 7 + 1";
            case ISO_YEAR -> part("%Y", THURSDAY);
            case ISO_WEEK -> "(" + part("%j", THURSDAY) + " + 6) / 7";
            case YEAR_START -> "DATE({0}, 'start of year')";
            case QUARTER_START -> "DATE({0}, 'start of year', ((STRFTIME('%m', {0}) - 1) / 3 * 3) || ' months')";
            case MONTH_START -> "DATE({0}, 'start of month')";
            case WEEK_START -> "DATE({0}, '-6 days', 'weekday 1')";
            case HOUR_START -> "SUBSTR({0}, 1, 13) || ':00:00'";
            case ADD_DAYS -> "DATE({0}, {1} || ' days')";
            // The month after December 9999 is null.
            case ADD_MONTHS ->
                "MIN(DATE({0}, {1} || ' months'),"
                        + " COALESCE(DATE({0}, 'start of month', ({1} + 1) || ' months', '-1 day'), '9999-12-31'))";
            case DAYS_BETWEEN -> "CAST(JULIANDAY({1}) - JULIANDAY({0}) AS INTEGER)";
            case TO_DATE -> "SUBSTR({0}, 1, 10)";
            // Its own functions keep only milliseconds.
            case TO_TIMESTAMP -> "DATETIME(SUBSTR({0}, 1, 19)) || RTRIM(RTRIM(SUBSTR({0}, 20, 7), '0'), '.')";
            case ADD_SECONDS -> "DATETIME(SUBSTR({0}, 1, 19), {1} || ' seconds') || SUBSTR({0}, 20)";
            case SECONDS_BETWEEN -> "(" + micros("{1}") + " - " + micros("{0}") + ") / 1000000";
            case EVERY -> "MIN({0})";
            case SOME -> "MAX({0})";
            case EXACT_AVERAGE -> "{0}";
            case KEEP_APART -> "LIMIT -1 OFFSET 0";
            case DROP_TEMPORARY -> "DROP TABLE IF EXISTS temp.{0}";
            case DOUBLE_DIGITS,
                    DOUBLE_TEXT,
                    MATCHES,
                    LOWER,
                    UPPER,
                    IN_UTC,
                    VARIANCE,
                    STDDEV,
                    COVARIANCE,
                    QUANTILE,
                    MODE -> null;
            default -> super.spelling(construct);
        };
    }

    private static String micros(String time) {
        return "(UNIXEPOCH(SUBSTR(" + time + ", 1, 19)) * 1000000 + SUBSTR(SUBSTR(" + time
                + ", 21) || '000000', 1, 6))";
    }

    private static String part(String format, String date) {
        return "CAST(STRFTIME('" + format + "', " + date + ") AS INTEGER)";
    }

    @Override
    public String typeName(Type type) {
        return switch (type.kind()) {
            case BOOLEAN, INTEGER, NULL -> "INTEGER";
            case DECIMAL, DOUBLE -> "REAL";
            case TEXT, DATE, TIMESTAMP -> "TEXT";
        };
    }

    /** A name in double quotes that matches no column would be taken for a text. */
    @Override
    public String quote(String name) {
        return "`" + name.replace("`", "``") + "`";
    }

    @Override
    public String literal(Object value) {
        if (value instanceof LocalDate || value instanceof LocalDateTime) {
            return "'" + Spelling.text(value).replace('T', ' ') + "'";
        } else if (value instanceof Boolean truth) {
            return truth ? "1" : "0";
        }
        return value instanceof Double ? Spelling.literal(value) : super.literal(value);
    }

    @Override
    public String parameter(Type type) {
        return "?";
    }

    @Override
    public boolean holds(String text) {
        return text.indexOf(0) < 0 && super.holds(text);
    }

    @Override
    public boolean isAboutValue(SQLException error) {
        return String.valueOf(error.getMessage()).contains("integer overflow");
    }

    @Override
    public boolean isAboutSize(SQLException error) {
        return ABOUT_SIZE.matcher(String.valueOf(error.getMessage())).find();
    }
}
