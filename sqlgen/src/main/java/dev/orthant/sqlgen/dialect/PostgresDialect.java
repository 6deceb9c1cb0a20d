package dev.orthant.sqlgen.dialect;

import dev.orthant.algebra.model.Type;
import org.jspecify.annotations.Nullable;

/** PostgreSQL, from version 13. */
public class PostgresDialect extends StandardDialect {
    /** There is no remainder of doubles. Each is an integer times a power of two, and integers have one. */
    private static final String DOUBLE_REMAINDER = "CASE WHEN ABS({0}) < ABS({1}) THEN {0} WHEN {1} <> 0 THEN CAST(MOD("
            + "CAST({0} / 2 ^ <0> AS BIGINT) * CAST(2 AS NUMERIC) ^ CAST(<0> - <1> AS INTEGER), "
            + "CAST({1} / 2 ^ <1> AS BIGINT)) AS DOUBLE PRECISION) * 2 ^ <1> END";

    public PostgresDialect() {}

    @Override
    public String name() {
        return "PostgreSQL";
    }

    @Override
    public boolean has(Feature feature) {
        return switch (feature) {
            case STRICT_LEAST, NULL_SAFE_JOIN_KEYS, FAST_CURSORS -> false;
            case RECURSIVE_UNION, INFINITIES, NOT_MATERIALIZED -> true;
            default -> super.has(feature);
        };
    }

    @Override
    public int most(Limit limit) {
        return switch (limit) {
            case COLUMNS -> 1_664;
            case GROUPING_SETS -> 4_096;
            default -> super.most(limit);
        };
    }

    @Override
    public @Nullable String spelling(Construct construct) {
        return switch (construct) {
            case UNNEST_VALUES -> "UNNEST(ARRAY[{0}])";
            case SERIES -> "generate_series(0, {0})";
            case REMAINDER -> "{0} % {1}";
            case DOUBLE_REMAINDER ->
                DOUBLE_REMAINDER.replaceAll("<(\\d)>", "FLOOR(LN(NULLIF(ABS({$1}), 0)) / LN(2) - 55)");
            case DOUBLE_ROUND -> "CAST(ROUND(CAST(CAST({0} AS TEXT) AS NUMERIC), {1}) AS DOUBLE PRECISION)";
            case DOUBLE_DIGITS -> "CAST(CAST({0} AS TEXT) AS {1})";
            case EXACT_TEXT, TEXT_ORDER -> "{0} COLLATE \"C\"";
            case LIKE -> "{0} LIKE {1} ESCAPE ''";
            case CONTAINS -> "STRPOS({0}, {1}) > 0";
            case STARTS_WITH -> "STARTS_WITH({0}, {1})";
            case MATCHES -> "{0} ~ {1}";
            // The database's own locale may know only ASCII, and ICU looks at a letter's neighbours.
            case LOWER -> "LOWER(TRANSLATE({0}, 'İΣ', 'iσ') COLLATE \"und-x-icu\") COLLATE \"C\"";
            case UPPER -> "REPLACE(UPPER(REPLACE({0}, 'ß', 'ẞ') COLLATE \"und-x-icu\"), 'ẞ', 'ß') COLLATE \"C\"";
            case TIMESTAMP_TEXT -> "TO_JSON({0}) #>> '{}'";
            case YEAR -> part("year");
            case QUARTER -> part("quarter");
            case MONTH -> part("month");
            case DAY -> part("day");
            case HOUR -> part("hour");
            case MINUTE -> part("minute");
            case WEEKDAY -> part("isodow");
            case ISO_YEAR -> part("isoyear");
            case ISO_WEEK -> part("week");
            case YEAR_START -> start("year");
            case QUARTER_START -> start("quarter");
            case MONTH_START -> start("month");
            case WEEK_START -> start("week");
            case MAKE_DATE -> "MAKE_DATE({0}, {1}, {2})";
            case TUPLE -> "ROW";
            case SCALE -> "MIN_SCALE({0})";
            case KEEP_APART -> "OFFSET 0";
            case DROP_TEMPORARY -> "DROP TABLE IF EXISTS pg_temp.{0}";
            case UNNEST -> "CAST(UNNEST(?) AS {0})";
            case ANALYZE -> "ANALYZE {0}";
            // A statement that is run often would get one plan for all values, which converts each for every row.
            case SET_FOR_QUERY -> "SET LOCAL plan_cache_mode = force_custom_plan";
            case ROW_ESTIMATE ->
                "SELECT CAST(reltuples AS BIGINT) FROM pg_catalog.pg_class JOIN pg_catalog.pg_namespace AS n"
                        + " ON n.oid = relnamespace WHERE nspname = {0} AND relname = {1}";
            default -> super.spelling(construct);
        };
    }

    private static String part(String field) {
        return "CAST(DATE_PART('" + field + "', {0}) AS INTEGER)";
    }

    /** A date would be taken as a time in the session's zone. */
    private static String start(String period) {
        return "CAST(DATE_TRUNC('" + period + "', CAST({0} AS TIMESTAMP)) AS DATE)";
    }

    @Override
    public String typeName(Type type) {
        return type.equals(Type.TEXT) ? "TEXT" : super.typeName(type);
    }

    @Override
    public boolean holds(String text) {
        return text.indexOf(0) < 0 && super.holds(text);
    }
}
