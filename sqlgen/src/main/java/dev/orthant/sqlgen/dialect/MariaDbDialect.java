package dev.orthant.sqlgen.dialect;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Spelling;
import java.sql.SQLException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** MariaDB, from version 10.11. */
public class MariaDbDialect extends StandardDialect {
    /** The default collations ignore case, accents and trailing spaces. */
    private static final String EXACT = "utf8mb4_nopad_bin";

    /** Too many tables or columns, too long a row, a full stack, and selects that nest too deep. */
    private static final Set<Integer> ABOUT_SIZE = Set.of(1116, 1117, 1118, 1436, 1473);

    public MariaDbDialect() {}

    @Override
    public String name() {
        return "MariaDB";
    }

    @Override
    public boolean has(Feature feature) {
        return switch (feature) {
            case GROUPING_SETS, FULL_JOIN, HASH_JOINS, FILTER, FAST_WINDOW_EXTREMES, NULLS_LAST -> false;
            case CONCAT_OPERATOR, EXACT_TEXT_BY_DEFAULT -> false;
            // With a window inside it, a guard against dates out of range has failed on good dates.
            case WINDOWS_IN_EXPRESSIONS -> false;
            case NARROW_INTEGERS, STRICT_CASTS, ONE_ZERO -> false;
            default -> super.has(feature);
        };
    }

    @Override
    public int most(Limit limit) {
        return switch (limit) {
            case JOINED_TABLES -> 61;
            case NAMED_QUERIES -> 64;
            // It sorts once for two different windows if a third fits both, and then gives wrong values.
            case WINDOWS -> 2;
            // It plans and computes a named query again for each reader.
            case TABLE_READS -> 5_000;
            default -> super.most(limit);
        };
    }

    @Override
    public @Nullable String spelling(Construct construct) {
        return switch (construct) {
            case SAME -> "{0} <=> {1}";
            case GUARD -> "IF(9223372036854775807 + {0} = 0, NULL, {1})";
            // A negative zero would be less than zero.
            case REMAINDER -> "MOD({0}, {1}) + 0";
            // Its own results have no places, and at most 17 digits once they are grouped by.
            case DOUBLE_FLOOR -> "CAST(FLOOR({0}) AS DOUBLE)";
            case DOUBLE_CEIL -> "CAST(CEIL({0}) AS DOUBLE)";
            case DOUBLE_DIGITS -> "CAST(CAST({0} AS CHAR) AS {1})";
            case CHARACTER -> "CONVERT(CHAR({0} USING ucs2) USING utf8mb4)";
            case EXACT_TEXT -> "CONVERT({0} USING utf8mb4) COLLATE " + EXACT;
            case LIKE -> "{0} LIKE REPLACE({1}, '!', '!!') ESCAPE '!'";
            // Searching from the right would go wrong where separators overlap.
            case TEXT_PART ->
                "SUBSTR(SUBSTRING_INDEX({0}, {1}, {2}), CHAR_LENGTH(SUBSTRING_INDEX(CONCAT({1}, {0}), {1}, {2})) + 1)";
            case MATCHES -> "{0} REGEXP {1}";
            case LOWER -> "LOWER({0} COLLATE utf8mb4_uca1400_as_cs) COLLATE " + EXACT;
            case UPPER -> "UPPER({0} COLLATE utf8mb4_uca1400_as_cs) COLLATE " + EXACT;
            case DOUBLE_TEXT -> "CAST({0} AS " + typeName(Type.TEXT) + ")";
            case TIMESTAMP_TEXT ->
                "CAST(TRIM(TRAILING '.' FROM TRIM(TRAILING '0' FROM DATE_FORMAT({0}, '%Y-%m-%dT%T.%f'))) AS "
                        + typeName(Type.TEXT) + ")";
            case WEEKDAY -> "WEEKDAY({0}) + 1";
            case ISO_YEAR -> "YEARWEEK({0}, 3) DIV 100";
            case ISO_WEEK -> "WEEK({0}, 3)";
            case YEAR_START -> "{0} - INTERVAL (DAYOFYEAR({0}) - 1) DAY";
            case QUARTER_START -> "{0} - INTERVAL (DAYOFYEAR({0}) - 1) DAY + INTERVAL (QUARTER({0}) - 1) QUARTER";
            case MONTH_START -> "{0} - INTERVAL (DAY({0}) - 1) DAY";
            case WEEK_START -> "{0} - INTERVAL WEEKDAY({0}) DAY";
            case ADD_DAYS -> "{0} + INTERVAL {1} DAY";
            case ADD_MONTHS -> "{0} + INTERVAL {1} MONTH";
            case DAYS_BETWEEN -> "DATEDIFF({1}, {0})";
            case SECOND -> "SECOND({0})";
            case HOUR_START -> "CAST(DATE_FORMAT({0}, '%Y-%m-%d %H:00:00') AS DATETIME(6))";
            case ADD_SECONDS -> "{0} + INTERVAL {1} SECOND";
            case SECONDS_BETWEEN -> "TIMESTAMPDIFF(SECOND, {0}, {1})";
            case TO_TIMESTAMP -> "CAST({0} AS DATETIME(6))";
            case IN_UTC -> "CONVERT_TZ({0}, @@session.time_zone, '+00:00')";
            case EVERY -> "MIN({0})";
            case SOME -> "MAX({0})";
            // It takes only a plain literal as the separator, and cuts the result at group_concat_max_len.
            case STRING_AGG -> "SUBSTR(GROUP_CONCAT({1}, {0} ORDER BY {2} SEPARATOR ''), CHAR_LENGTH({1}) + 1)";
            case STRING_AGG_CUT -> "LENGTH({0}) + LENGTH({2}) < SUM(LENGTH({1}) + LENGTH({2}))";
            case COVARIANCE, QUANTILE, MODE, EXACT_AVERAGE -> null;
            // The index that it makes for a join holds 1,000 bytes, which VARCHAR(255) may pass.
            case TEXT_DIGEST -> "UNHEX(SHA2({0}, 256))";
            case KEEP_APART -> "LIMIT 18446744073709551615";
            case DROP_TEMPORARY -> "DROP TEMPORARY TABLE IF EXISTS {0}";
            case ROW_ESTIMATE ->
                "SELECT table_rows FROM information_schema.tables WHERE table_schema = {0} AND table_name = {1}";
            default -> super.spelling(construct);
        };
    }

    @Override
    public String typeName(Type type) {
        return switch (type.kind()) {
            case BOOLEAN, INTEGER, NULL -> "SIGNED";
            case DOUBLE -> "DOUBLE";
            case TEXT -> "CHAR CHARACTER SET utf8mb4 COLLATE " + EXACT;
            case TIMESTAMP -> "DATETIME(6)";
            case DECIMAL, DATE -> super.typeName(type);
        };
    }

    @Override
    public String columnType(Type type) {
        return switch (type.kind()) {
            case BOOLEAN, INTEGER, NULL -> super.typeName(type);
            case TEXT -> "TEXT CHARACTER SET utf8mb4 COLLATE " + EXACT;
            default -> typeName(type);
        };
    }

    /** No name can have a character beyond U+FFFF, so only the heading of a result is changed by this. */
    @Override
    public String quote(String name) {
        return "`" + name.replace("`", "``").replaceAll("[^\\x{0}-\\x{FFFF}]", "_") + "`";
    }

    @Override
    public String literal(Object value) {
        if (value instanceof String) {
            String text = super.literal(value);
            return (text.startsWith("'") ? "_utf8mb4" + text : "CONVERT(" + text + " USING utf8mb4)") + " COLLATE "
                    + EXACT;
        }
        return value instanceof Double ? Spelling.literal(value) : super.literal(value);
    }

    /** It sorts by the first {@code max_sort_length} bytes, 1,024 by default, and may count four for each character. */
    @Override
    public boolean holds(String text) {
        return text.codePointCount(0, text.length()) < 256 && super.holds(text);
    }

    @Override
    public boolean isAboutSize(SQLException error) {
        // InnoDB has fewer columns than the server, and reports that with its own error number.
        return ABOUT_SIZE.contains(error.getErrorCode())
                || String.valueOf(error.getMessage()).contains("errno: 185");
    }
}
