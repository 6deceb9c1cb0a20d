package dev.orthant.bench.cliff;

import static dev.orthant.bench.cliff.ValueKind.AMOUNTS;
import static dev.orthant.bench.cliff.ValueKind.ANY;
import static dev.orthant.bench.cliff.ValueKind.DATE;
import static dev.orthant.bench.cliff.ValueKind.DECIMAL;
import static dev.orthant.bench.cliff.ValueKind.DOUBLE;
import static dev.orthant.bench.cliff.ValueKind.FLAG;
import static dev.orthant.bench.cliff.ValueKind.HASH;
import static dev.orthant.bench.cliff.ValueKind.INTEGER;
import static dev.orthant.bench.cliff.ValueKind.MOMENTS;
import static dev.orthant.bench.cliff.ValueKind.NAME;
import static dev.orthant.bench.cliff.ValueKind.NUMBERS;
import static dev.orthant.bench.cliff.ValueKind.ORDERED;
import static dev.orthant.bench.cliff.ValueKind.TEXTS;
import static dev.orthant.bench.cliff.ValueKind.TIME;
import static dev.orthant.bench.cliff.ValueKind.URL;
import static dev.orthant.bench.cliff.ValueKind.WIDE;
import static dev.orthant.bench.cliff.ValueKind.WORD;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One use of a function, an operator or an aggregate. A new one needs only a line in one of the lists here.
 *
 * <p>In the template, {@code $a} is the argument, {@code $b} another column of its kind, and {@code $n} a column of a
 * few small integers. {@code $v}, {@code $u} and {@code $w} are values that the argument has: one, one just above it,
 * and one well above it. In an aggregate, {@code $f} is sometimes a filter.
 *
 * @param takes the kinds that the argument may have
 * @param gives the kind of the result, or null for that of the argument
 */
record Formula(Set<ValueKind> takes, @Nullable ValueKind gives, String template) {
    static final List<Formula> FUNCTIONS = Stream.of(
                    same(AMOUNTS, "($a + $b)", "($a - $b)", "($a * $n)", "($a * 3 + 1)"),
                    same(NUMBERS, "(-$a)", "abs($a)", "($a % 7)", "bucket($a, 25)", "bucket($a, 1000)"),
                    same(Set.of(DECIMAL, WIDE, DOUBLE), "floor($a)", "ceil($a)", "round($a)", "round($a, 1)"),
                    same(Set.of(DOUBLE), "($a * $b)", "bucket($a, 0.5)"),
                    to(WIDE, Set.of(DECIMAL), "($a * $b)"),
                    to(INTEGER, Set.of(INTEGER, HASH), "($a % 1000)", "($a % $n)"),
                    to(
                            DOUBLE,
                            NUMBERS,
                            "($a / $b)",
                            "($a / 100)",
                            "sqrt($a)",
                            "ln($a)",
                            "log10($a)",
                            "power($a, 2)",
                            "cast($a as double)"),
                    to(DOUBLE, Set.of(DOUBLE), "exp($a / 500)"),
                    to(INTEGER, Set.of(FLAG, DECIMAL, DOUBLE), "cast($a as integer)"),
                    to(DECIMAL, Set.of(INTEGER, DOUBLE), "cast($a as decimal(15, 2))"),
                    to(WORD, Set.of(INTEGER, HASH, DECIMAL, DATE, TIME), "cast($a as text)"),
                    to(INTEGER, Set.of(URL), "cast(substring($a, 21, 4) as integer)"),
                    to(DATE, Set.of(TIME), "cast($a as date)"),
                    to(TIME, Set.of(DATE), "cast($a as timestamp)"),
                    same(
                            ORDERED,
                            "least($a, $b)",
                            "greatest($a, $v)",
                            "coalesce($a, $b)",
                            "coalesce($a, $v)",
                            "nullif($a, $v)",
                            "case when $n > 6 then $a else $b end"),
                    to(WORD, ORDERED, "case when $a < $v then \"low\" when $a < $w then \"middle\" else \"high\" end"),
                    to(
                            NAME,
                            TEXTS,
                            "lower($a)",
                            "upper($a)",
                            "trim($a)",
                            "replace($a, \"a\", \"--\")",
                            "concat($a, \"/\", $b)",
                            "concat($a, \"-\", cast($n as text))",
                            "substring($a, 1, 2)",
                            "substring($a, 5)"),
                    to(WORD, Set.of(URL), "substring($a, 21, 7)"),
                    to(INTEGER, TEXTS, "length($a)"),
                    to(INTEGER, NUMBERS, "sign($a)"),
                    to(NAME, Set.of(URL), "split_part($a, \"/\", 4)"),
                    to(WORD, MOMENTS, "month_name($a)", "weekday_name($a)"),
                    to(INTEGER, MOMENTS, "fiscal_year($a, 10)", "fiscal_quarter($a, 10)"),
                    to(DATE, MOMENTS, "date(year($a), month($a), 1)"),
                    to(DATE, Set.of(DATE), "parse_date(cast($a as text), \"yyyy-MM-dd\")"),
                    to(TIME, Set.of(TIME), "hour_start($a)", "in_zone($a, \"Europe/Berlin\")"),
                    to(
                            INTEGER,
                            MOMENTS,
                            "year($a)",
                            "quarter($a)",
                            "month($a)",
                            "day($a)",
                            "weekday($a)",
                            "iso_year($a)",
                            "iso_week($a)",
                            "days_between($a, $b)"),
                    to(INTEGER, Set.of(TIME), "hour($a)", "minute($a)", "second($a)", "seconds_between($a, $b)"),
                    to(
                            DATE,
                            MOMENTS,
                            "year_start($a)",
                            "quarter_start($a)",
                            "month_start($a)",
                            "week_start($a)",
                            "add_days($a, $n)",
                            "add_months($a, 3)"))
            .flatMap(List::stream)
            .toList();

    static final List<Formula> CONDITIONS = Stream.of(
                    to(FLAG, ANY, "$a == $v", "$a != $v", "$a == $b", "$a is null", "$a is not null"),
                    to(
                            FLAG,
                            ORDERED,
                            "$a < $v",
                            "$a <= $w",
                            "$a > $w",
                            "$a >= $v",
                            "$a < $b",
                            "$a in ($v, $u, $w)",
                            "$a not in ($v, $w)",
                            "$a between $v and $u",
                            "$a between $v and $w",
                            "not ($a > $v)",
                            "($a < $v or $a > $w)"),
                    to(FLAG, TEXTS, "$a like \"%ko%\"", "$a like \"%a_e%\"", "$a not like \"%o\""),
                    to(FLAG, TEXTS, "contains($a, \"ko\")", "starts_with($a, \"k\")", "ends_with($a, \"o\")"),
                    to(FLAG, Set.of(WORD, NAME), "$a like \"k%\""),
                    to(FLAG, Set.of(URL), "$a like \"https://example.com/12%\"", "$a like \"%/books?%\""))
            .flatMap(List::stream)
            .toList();

    /** What most reports ask for. */
    static final List<Formula> PLAIN_AGGREGATES = Stream.of(
                    to(INTEGER, ANY, "count($a$f)"),
                    same(AMOUNTS, "sum($a$f)", "sum($a)"),
                    to(DOUBLE, NUMBERS, "avg($a$f)"),
                    same(ANY, "min($a$f)", "max($a$f)"))
            .flatMap(List::stream)
            .toList();

    static final List<Formula> AGGREGATES = Stream.of(
                    PLAIN_AGGREGATES,
                    to(INTEGER, ANY, "count(distinct $a$f)", "count(distinct $a)", "count(distinct $a, $n$f)"),
                    same(AMOUNTS, "sum(distinct $a$f)"),
                    same(ANY, "arg_max($a, $b$f)", "arg_min($a, $n$f)"),
                    to(INTEGER, Set.of(WORD, NAME), "length(string_agg($a, \", \"$f))"),
                    to(
                            DOUBLE,
                            NUMBERS,
                            "avg(distinct $a$f)",
                            "stddev_pop($a$f)",
                            "covariance($a, $b$f)",
                            "corr($a, $b$f)",
                            "slope($a, $n$f)",
                            "intercept($a, $n$f)"),
                    to(
                            DOUBLE,
                            NUMBERS,
                            "stddev($a$f)",
                            "variance($a$f)",
                            "variance_pop($a$f)",
                            "median($a$f)",
                            "quantile($a, 0.95)"),
                    same(ANY, "mode($a$f)"),
                    to(FLAG, Set.of(FLAG), "every($a$f)"),
                    to(FLAG, ORDERED, "some($a > $w)"))
            .flatMap(List::stream)
            .toList();

    static final List<Formula> NESTED_AGGREGATES = Stream.of(
                    to(INTEGER, ORDERED, "sum($n where $a == max($a))", "count($a where $a > min($a))"),
                    to(INTEGER, Set.of(INTEGER), "count($a where $a > avg($a))", "count($a where $a > median($a))"),
                    to(DOUBLE, Set.of(INTEGER, DOUBLE), "avg(abs($a - avg($a)))"),
                    same(AMOUNTS, "max($a) - min($a)", "sum($a - min($a))"))
            .flatMap(List::stream)
            .toList();

    ValueKind result(ValueKind argument) {
        return gives == null ? argument : gives;
    }

    private static List<Formula> same(Set<ValueKind> takes, String... templates) {
        return to(null, takes, templates);
    }

    private static List<Formula> to(@Nullable ValueKind gives, Set<ValueKind> takes, String... templates) {
        return Stream.of(templates)
                .map(template -> new Formula(takes, gives, template))
                .toList();
    }
}
