package dev.orthant.dsl;

import org.jspecify.annotations.Nullable;

/** The functions that people know from SQL, from spreadsheets and from data frames. */
final class ForeignFunctions {
    private ForeignFunctions() {}

    /** What to write in place of the one with this name, in lower case. */
    static @Nullable String replacement(String foreign) {
        return switch (foreign) {
            case "mean", "average" -> "Write avg(x)";
            case "std", "stdev", "stddev_samp" -> "Write stddev(x)";
            case "var", "var_samp" -> "Write variance(x)";
            case "stdevp", "std_pop" -> "Write stddev_pop(x)";
            case "var_pop", "varp" -> "Write variance_pop(x)";
            case "cov", "covar", "covar_samp" -> "Write covariance(x, y)";
            case "covar_pop" -> "Write `avg((x - avg(x)) * (y - avg(y)))`, over cells that have both";
            case "correl", "correlation", "pearson" -> "Write corr(x, y)";
            case "regr_slope" -> "Write slope(y, x)";
            case "regr_intercept" -> "Write intercept(y, x)";
            case "regr_r2", "rsq" -> "Write power(corr(x, y), 2)";
            case "argmax", "max_by", "idxmax", "last", "last_value" -> "Write arg_max(x, by)";
            case "argmin", "min_by", "idxmin", "first", "first_value" -> "Write arg_min(x, by)";
            case "group_concat", "listagg", "concatenatex", "textjoin" -> "Write string_agg(t, \", \")";
            case "sum_distinct" -> "Write sum(distinct x)";
            case "percentile", "percentile_cont" -> "Write quantile(x, 0.9)";
            case "count_distinct", "nunique", "n_distinct" -> "Write count(distinct x)";
            case "count_if", "countif" -> "Write count(where condition)";
            case "sum_if", "sumif" -> "Write sum(x where condition)";
            case "any", "bool_or" -> "Write some(condition)";
            case "bool_and" -> "Write every(condition)";
            case "ifnull", "nvl", "isnull" -> "Write coalesce(x, fallback), or `x is null`";
            case "if", "iif", "iff" -> "Write `case when condition then x else y end`";
            case "len", "char_length" -> "Write length(t)";
            case "substr", "left", "right", "mid" -> "Write substring(t, from, count)";
            case "instr", "strpos", "position", "locate", "charindex" ->
                "See whether contains(t, part) or split_part(t, separator, n) serves";
            case "split", "string_split", "substring_index" -> "Write split_part(t, separator, n)";
            case "signum", "sgn" -> "Write sign(x)";
            case "pow" -> "Write power(x, y)";
            case "log" -> "Write ln(x) or log10(x)";
            case "mod" -> "Write `x % y`";
            case "ceiling" -> "Write ceil(x)";
            case "date_trunc", "trunc" ->
                "Write year_start(d), quarter_start(d), month_start(d), week_start(d) or hour_start(d)";
            case "extract", "date_part", "datepart" -> "Write year(d), quarter(d), month(d) or day(d)";
            case "datediff", "date_diff", "timestampdiff" ->
                "Write days_between(from, to) or seconds_between(from, to)";
            case "dateadd", "date_add" -> "Write add_days(d, n) or add_months(d, n)";
            case "to_date", "strptime", "str_to_date", "datevalue" ->
                "Write parse_date(t, \"dd.MM.yyyy\"), or cast(x as date)";
            case "make_date", "makedate", "datefromparts" -> "Write date(year, month, day)";
            case "monthname" -> "Write month_name(d)";
            case "dayname" -> "Write weekday_name(d)";
            case "dayofweek", "isodow" -> "Write weekday(d)";
            case "strftime", "to_char", "date_format" -> "Write month_name(d), weekday_name(d) or cast(d as text)";
            case "timezone", "convert_tz", "convert_timezone", "from_utc_timestamp" ->
                "Write in_zone(d, \"Europe/Berlin\")";
            case "now", "today", "current_date" -> "No result depends on the clock: pass the date as a parameter";
            case "lag" -> "Write `previous(x) along d`, or `x at (d = d - 1)`";
            case "lead" -> "Write `next(x) along d`, or `x at (d = d + 1)`";
            case "row_number" -> "Write rank(x), or `cumulative(1) along x`";
            case "ffill", "locf" -> "Write `carry(x) along d`";
            case "grouping" -> "Write `d is all`";
            case "rollup", "cube", "sets", "cast", "not" -> "Keywords are in lower case";
            default -> null;
        };
    }
}
