package dev.orthant.sqlgen.dialect;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Spelling;
import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;

/** Spark SQL, from version 4, in its default ANSI mode. */
public class SparkDialect extends StandardDialect {
    public SparkDialect() {}

    @Override
    public String name() {
        return "Spark";
    }

    @Override
    public boolean has(Feature feature) {
        return switch (feature) {
            case TOTAL_OF_NO_ROWS, STRICT_LEAST, WIDENING_SUM, DECIMALS_KEEP_SCALE -> false;
            case INFINITIES, OVERFLOW_TO_INFINITY -> true;
            default -> super.has(feature);
        };
    }

    @Override
    public int most(Limit limit) {
        return switch (limit) {
            case GROUPING_SETS -> 4_096;
            // Its analyzer gives up after 100 passes, and a level takes at least one.
            case NESTED_QUERIES -> 90;
            // It takes more, but then plans for minutes or runs out of stack.
            case JOINED_TABLES -> 100;
            case TABLE_READS -> 300;
            default -> super.most(limit);
        };
    }

    @Override
    public @Nullable String spelling(Construct construct) {
        return switch (construct) {
            case SERIES -> "EXPLODE(SEQUENCE(0, {0}))";
            case REMAINDER, DOUBLE_REMAINDER -> "{0} % {1}";
            // Its FLOOR and CEIL give integers.
            case DOUBLE_FLOOR -> "CASE WHEN ABS({0}) < 1e18 THEN CAST(FLOOR({0}) AS DOUBLE) ELSE {0} END";
            case DOUBLE_CEIL -> "CASE WHEN ABS({0}) < 1e18 THEN CAST(CEIL({0}) AS DOUBLE) ELSE {0} END";
            case DOUBLE_ROUND -> "ROUND({0}, {1})";
            case EXACT_TEXT -> "{0} COLLATE UTF8_BINARY";
            case LIKE -> "{0} LIKE REPLACE({1}, '\\\\', '\\\\\\\\')";
            case CONTAINS -> "CONTAINS({0}, {1})";
            case STARTS_WITH -> "STARTSWITH({0}, {1})";
            case ENDS_WITH -> "ENDSWITH({0}, {1})";
            case LOWER -> "LOWER(TRANSLATE({0}, 'İΣ', 'iσ'))";
            case UPPER -> "REPLACE(UPPER(REPLACE({0}, 'ß', 'ẞ')), 'ẞ', 'ß')";
            case DOUBLE_TEXT -> "CAST({0} AS STRING)";
            case TIMESTAMP_TEXT -> "REPLACE(CAST({0} AS STRING), ' ', 'T')";
            case WEEKDAY -> "WEEKDAY({0}) + 1";
            case ISO_YEAR -> "EXTRACT(YEAROFWEEK FROM {0})";
            case YEAR_START -> "TRUNC({0}, 'year')";
            case QUARTER_START -> "TRUNC({0}, 'quarter')";
            case MONTH_START -> "TRUNC({0}, 'month')";
            case WEEK_START -> "TRUNC({0}, 'week')";
            case ADD_DAYS -> "DATE_ADD({0}, {1})";
            case ADD_MONTHS -> "ADD_MONTHS({0}, {1})";
            case DAYS_BETWEEN -> "DATEDIFF({1}, {0})";
            case SECOND -> "SECOND({0})";
            // DATE_TRUNC and TIMESTAMPDIFF would read a timestamp in the session's zone.
            case HOUR_START -> "MAKE_TIMESTAMP_NTZ(YEAR({0}), MONTH({0}), DAY({0}), HOUR({0}), 0, 0)";
            case SECONDS_BETWEEN -> "CAST({1} - {0} AS BIGINT)";
            case MAKE_DATE -> "MAKE_DATE({0}, {1}, {2})";
            case TO_TIMESTAMP -> "CAST({0} AS TIMESTAMP_NTZ)";
            case IN_UTC -> "TIMESTAMPADD(MICROSECOND, UNIX_MICROS({0}), TIMESTAMP_NTZ '1970-01-01 00:00:00')";
            // LISTAGG with an order crashes the planner beside two distinct aggregates.
            case STRING_AGG ->
                "CASE WHEN COUNT({0}) > 0 THEN ARRAY_JOIN(ARRAY_SORT(COLLECT_LIST(STRUCT(STRUCT({2}) AS k, {0} AS t))).t, {1}) END";
            case TUPLE -> "STRUCT";
            case EXACT_AVERAGE -> null;
            default -> super.spelling(construct);
        };
    }

    @Override
    public String typeName(Type type) {
        return switch (type.kind()) {
            case DOUBLE -> "DOUBLE";
            case TEXT -> "STRING";
            case TIMESTAMP -> "TIMESTAMP_NTZ";
            default -> super.typeName(type);
        };
    }

    @Override
    public String quote(String name) {
        return "`" + name.replace("`", "``") + "`";
    }

    @Override
    public String literal(Object value) {
        if (value instanceof String text) {
            // A dollar sign could start a variable, which is replaced even inside quotes.
            return "'"
                    + Spelling.escaped(text.replace("\\", "\\\\"))
                            .replace("'", "\\u0027")
                            .replace("$", "\\u0024") + "'";
        } else if (value instanceof LocalDateTime) {
            return super.literal(value).replace("TIMESTAMP", "TIMESTAMP_NTZ");
        }
        return value instanceof Double ? Spelling.literal(value) : super.literal(value);
    }
}
