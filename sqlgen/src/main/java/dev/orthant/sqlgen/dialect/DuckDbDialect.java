package dev.orthant.sqlgen.dialect;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Spelling;
import java.sql.SQLException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** DuckDB. */
public class DuckDbDialect extends StandardDialect {
    private static final Pattern ABOUT_VALUE = Pattern.compile("(Out of Range|Conversion|Invalid Input|Decimal) Error");

    public DuckDbDialect() {}

    @Override
    public String name() {
        return "DuckDB";
    }

    @Override
    public boolean has(Feature feature) {
        return switch (feature) {
            case STRICT_LEAST -> false;
            case RECURSIVE_UNION, INFINITIES, OVERFLOW_TO_INFINITY, NOT_MATERIALIZED, TEMPORARY_TABLES_WHEN_READ_ONLY ->
                true;
            default -> super.has(feature);
        };
    }

    @Override
    public int most(Limit limit) {
        return switch (limit) {
            // It makes a hash table for each, which takes seconds for thousands even over no rows.
            case GROUPING_SETS -> 1_024;
            // It takes more, but then plans for minutes.
            case JOINED_TABLES -> 100;
            case NESTED_QUERIES -> 150;
            default -> super.most(limit);
        };
    }

    @Override
    public @Nullable String spelling(Construct construct) {
        return switch (construct) {
            // It would turn n + 1 > 0 into n > -1.
            case AS_WRITTEN -> "GREATEST({0})";
            case UNNEST_VALUES -> "UNNEST(ARRAY[{0}])";
            case SERIES -> "UNNEST(generate_series(0, {0}))";
            case REMAINDER, DOUBLE_REMAINDER -> "{0} % {1}";
            case DOUBLE_DIGITS -> "CAST(CAST({0} AS VARCHAR) AS {1})";
            case EXACT_TEXT -> "{0} COLLATE \"binary\"";
            case MATCHES -> "regexp_matches({0}, {1})";
            case UPPER -> "REPLACE(UPPER({0}), 'ẞ', 'ß')";
            case TRIM -> "TRIM({0}, ' ')";
            case CONTAINS -> "CONTAINS({0}, {1})";
            case STARTS_WITH -> "STARTS_WITH({0}, {1})";
            case ENDS_WITH -> "ENDS_WITH({0}, {1})";
            case SECOND -> "EXTRACT(SECOND FROM {0})";
            case SECONDS_BETWEEN -> "DATE_SUB('second', {0}, {1})";
            case MAKE_DATE -> "MAKE_DATE({0}, {1}, {2})";
            case TUPLE -> "ROW";
            case EXACT_AVERAGE -> "{0}";
            // On a tie, its MODE takes the value that it meets first.
            case MODE -> null;
            case UNNEST -> "CAST(UNNEST(?) AS {0})";
            case ROW_ESTIMATE ->
                "SELECT estimated_size FROM duckdb_tables() WHERE schema_name = {0} AND table_name = {1}";
            default -> super.spelling(construct);
        };
    }

    @Override
    public String typeName(Type type) {
        return type.equals(Type.DOUBLE) ? "DOUBLE" : super.typeName(type);
    }

    @Override
    public String literal(Object value) {
        return value instanceof Double ? Spelling.literal(value) : super.literal(value);
    }

    /** A decimal brings its own digits. Were it cast, the statement would be optimized twice, once without its values. */
    @Override
    public String parameter(Type type) {
        return type.kind() == Type.Kind.DECIMAL ? "?" : super.parameter(type);
    }

    @Override
    public boolean isAboutValue(SQLException error) {
        return ABOUT_VALUE.matcher(String.valueOf(error.getMessage())).find();
    }

    @Override
    public boolean isAboutSize(SQLException error) {
        return String.valueOf(error.getMessage()).contains("Max expression depth limit");
    }
}
