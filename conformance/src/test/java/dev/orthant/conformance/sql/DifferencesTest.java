package dev.orthant.conformance.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.value.Texts;
import dev.orthant.conformance.generator.Agreement;
import dev.orthant.sqlgen.Sql;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The places where databases differ from the model and from each other. */
class DifferencesTest {
    private static final String TEXTS = """
            values (t, p) [("a", "A"), ("a ", "a_"), ("Straße İΣ", "%ß%"), ("😀é", "__"), ("\\uFFFD", "_"), ("", ""), (null, "%"),
              ("a\\\\b", "a\\\\b"), ("x[*?!.", "x[*?!."), ("x\\ny", "x_y"), (" \\u00a0a\\t ", null), ("${a} ? {fn x}", "$%")]""";
    private static final String DOUBLES = """
            values (x, y) [(2.5e0, 1e-1), (-2.5e0, 2e0), (2.675e0, 0e0), (1.005e0, -3e0), (3e-1, 1e-1), (0e0, -1e0), (-8e0, 5e-1),
              (1e0, 1e-1), (12345.678e0, 7e0), (-1e-3, 25e-2), (null, 1e0), (150e0, null)]""";
    private static final String EXACT = """
            values (n, d, k) [(7, 2.50, 2), (-7, -2.50, 0), (15, 0.05, -1), (-15, -0.05, 1), (0, 1234.56, -2), (null, null, 3), (95, 99.99, null)]""";
    private static final String TIMES = """
            values (t, n) [(@0001-01-01T00:00:00, 13), (@1582-10-10T12:00:00.5, 0), (@2018-11-04T00:30:00, -1), (@2020-02-29T23:59:59.999999, 12),
              (@2021-01-03T01:02:03.000004, -14), (@2024-12-31T00:00:00, 2), (@9999-12-31T23:59:59, -10), (null, 1), (@2024-01-31T00:00:00, null)]""";
    private static final String WINDOWED = "values (v, x) [(1, 5), (2, 1), (3, 1), (4, 5), (5, 2), (6, 5)]";
    private static final String GROUPS = """
            let f = values (g, p, q) [("a", 1, 10), ("a", 1, 20), ("a", 2, 40), ("a", null, 80), ("b", null, 1), ("b", null, 2),
              (null, 5, null), (null, 4, 3), ("A", 7, 7)];""";

    /** The database must answer these by itself, in one statement or in a pinned gap. */
    static final List<String> PLAIN = List.of(
            TEXTS + "| select { a = lower(t), b = upper(t) }",
            TEXTS
                    + "| select { a = length(t), b = trim(t), c = concat(t, p), d = replace(t, \"a\", p), e = replace(t, p, \"-\") }",
            TEXTS
                    + "| select { a = t like p, b = t like \"a%\", c = t like \"_\", d = t like \"%\\\\%\", e = t < p, f = least(t, p) }",
            TEXTS
                    + "| select { a = substring(t, 2), b = substring(t, 0, 2), c = substring(t, -1, 3), d = substring(t, 2, -1),"
                    + " e = substring(t, length(p) - 1, length(p)) }",
            TEXTS + "| by { a = min(t), b = max(t), c = count(distinct t), d = mode(t) }",
            TEXTS + "| by t { n = count() } | top 3 by t",
            TEXTS + "| where t in (\"a\\\\b\", \"x\\ny\", \"${a} ? {fn x}\", \"a\")",
            DOUBLES
                    + "| select { a = round(x), b = round(x, 2), c = round(x, -2), d = floor(x), e = ceil(x), f = cast(x as integer) }",
            DOUBLES
                    + "| select { a = x / y, b = x % y, c = sqrt(x), d = ln(x), e = exp(x), f = power(x, y), g = greatest(x, y) }",
            DOUBLES + "| select { a = bucket(x, 5), b = bucket(x, 1e-1), c = bucket(x, 0) }",
            DOUBLES + "| select { a = bucket(x, 0.1), b = cast(x as decimal(9, 2)), c = cast(x as text) }",
            DOUBLES + "| by x * 0e0 as zero { n = count() }",
            EXACT
                    + "| select { a = n % k, b = n / k, c = round(n, -1), e = round(n, k), f = bucket(n, k), g = cast(n as text), h = round(n / 8, k) }",
            EXACT
                    + "| select { a = d % 2, b = d * d, c = round(d, 1), e = round(d, k), f = bucket(d, 0.3), g = cast(d as text), h = floor(d) }",
            EXACT
                    + "| select { a = cast(d as integer), b = cast(n as boolean), c = cast(n > 0 as integer), e = cast(n > 0 as text), f = d > n }",
            EXACT
                    + "| by rollup(n > 0 as sign) { a = avg(n), b = median(n), c = quantile(n, 0.3), e = stddev(n), f = mode(k), g = max(k > 0) }",
            EXACT + "| where n > 100 | by cube(n, k, d) { a = count(), b = sum(n), c = median(n) }",
            EXACT + "| where n > 100 | by rollup(n) { a = count(), b = avg(k) }",
            GROUPS
                    + "f | by g { low = min(p), n = count(), s = sum(q where p == min(p)), c = count(where p == min(p)) }",
            GROUPS + "f | by g { s = sum(q where max(p) == p and q > 5), m = max(q where max(p) == p and q < avg(q)) }",
            GROUPS + "f | by g { s = sum(p where p == min(p) and q == max(q where p == min(p))) }",
            GROUPS + "f | by rollup(g) { a = sum(q where p == min(p)), b = sum(q where p == max(p)) }",
            GROUPS + "f | where q > 100 | by { n = count(), low = min(p), c = count(where p == min(p)) }",
            GROUPS + "f | where p is not null | by g { n = count(q), c = count(where p == max(p where q < 30)) }",
            GROUPS
                    + "f | by rollup(g) { a = sum(p), t = min(g) } | full join (f | where q < 5 | by rollup(g) { b = max(q > 1) })",
            GROUPS + "f | by rollup(g, p) { a = sum(q) } | full join (f | where q < 5 | by rollup(g) { b = count() })",
            GROUPS + "f | by rollup(g) { a_unrounded = round(avg(p), 1), a = round(avg(q) / 7, 2), n = count() }"
                    + " | derive { n = round(a / (a at (g = all)), 3), a = bucket(a / 3, 5e-1) }",
            GROUPS
                    + "f | by g { a = sum(p + q where cast(null as integer) in (p)), b = avg(p + q where p in (cast(null as integer))) }",
            GROUPS
                    + "f | by g { a = quantile(1.5e0, 0.25 where p > 1), b = median(2), c = median(cast(null as double)) }",
            "values (n) [(1), (2)] dimensions (n) | derive { p = previous(\"b\") along (n), q = previous(3) along (n) }",
            "values (d) [(@1582-10-10), (@1582-10-20), (@1500-03-01)] | where d in (@1582-10-10, @1500-03-01) | derive { e = @1582-10-05 }",
            "values (a, b) [(-2, 0.2), (-2, 0.0)] | by { r = sum(cast(a as decimal(9, 0))) % sum(b), k = bucket(sum(a * 1.00), 0.005) }",
            DOUBLES + "| select { r = 0e0 % y }",
            WINDOWED + "| by { a = median(v), b = mode(x + 1) }",
            WINDOWED
                    + "| derive { c = count(), r = min(v + 1), n = count() per (x + 1), k = rank(v), m = max(v) per (x) }",
            WINDOWED + "| by x { a = count(where v > avg(v) or v == min(v) or -v == min(-v)) }",
            WINDOWED + "| top 9223372036854775807 by x",
            "values (a, b) [(cast(3 as decimal(38, 0)), 2.75), (cast(2 as decimal(38, 0)), 2.00)]"
                    + " | select { e = a == b, i = a in (b, 2.25), l = b < a, s = a + b, r = a % b, g = greatest(a, b), k = bucket(a, b) }",
            "values (a) [(cast(3 as decimal(38, 0))), (cast(2 as decimal(38, 0)))]"
                    + " | associate (values (b) [(2.75), (2.00), (null)] dimensions (b)) on a == b",
            "values (a, b) [(2000000000, 2000000000)] | select { s = a + b, p = a * b, q = 2000000000 * 2 * a, h = abs(-a - 147483648) }",
            TIMES
                    + "| select { a = year(t), b = quarter(t), c = month(t), d = day(t), e = hour(t), f = weekday(t), g = iso_year(t), h = iso_week(t) }",
            TIMES
                    + "| select { a = year_start(t), b = quarter_start(t), c = month_start(t), d = week_start(t), e = add_days(t, n),"
                    + " f = add_months(t, n), g = days_between(t, @2000-01-01), h = cast(t as text), t }",
            TIMES + "| where t == @2018-11-04T00:30:00 or year(t) <= 1582",
            "values (t) [(\"12\"), (\"x\"), (\"-3\")] | where t != \"x\" and cast(t as integer) > 0",
            "values (t) [(\"2020-02-29\"), (\"2020-02-29T01:02:03.5\"), (null)] | select { a = cast(t as date), b = cast(t as timestamp) }",
            "values (n, v) [(1, 1), (2500, 2)] dimensions (n) | fill n { v = 0 } | by { cells = count(), v = sum(v), top = max(n) }",
            "values (a, A, `" + "é".repeat(40) + "1`, `" + "é".repeat(40)
                    + "2`, `x\\ ?`, `😀 `) [(1, 2, 3, 4, 5, 6)] | top 1 by A per (a) | derive { s = sum(a) }");

    /** A database may fail over these, or answer otherwise. The engine must still give the model's answer or error. */
    static final List<String> TREACHEROUS = List.of(
            "values (n) [(9223372036854775807)] | where n + 1 > 0",
            "values (n) [(9223372036854775807), (1)] | by { s = sum(n) } | where s > 0 | select {}",
            "values (n) [(9223372036854775807), (1), (-5)] | by { s = sum(n), m = avg(n) }",
            "values (n) [(-9223372036854775807 - 1)] | where -n > 0",
            "values (n) [(-9223372036854775807 - 1)] | where abs(n) > 0",
            "values (n) [(-9223372036854775807 - 1)] | select { r = n % -1 }",
            "values (n) [(9223372036854775807), (1)] | where n < 5 | where n * 2 > 0",
            "values (d) [(99999999999999999999999999999999999999.0e0)] | where cast(d as integer) > 0",
            "values (d) [(999999999999999999999999999999999999.99)] | where d + d > 0",
            "values (d) [(123.45)] | where cast(d as decimal(3, 1)) > 0",
            "values (x) [(1e308), (1e-308)] | by { a = count(x * x), b = count(x + x), c = count(1 / x / x), d = count(power(x, 2e0)) }",
            "values (x) [(1e21), (1e20), (1e-7), (1e-8), (123456789012345680e0)] | select { t = cast(x as text) }",
            "values (t) [(\"ﬁnal\"), (\"ẞ\")] | select { u = upper(t) }",
            "values (t) [(\"1.5\"), (\" +7 \"), (\"1e2\")] | select { n = cast(t as integer), x = cast(t as double) }",
            "values (t) [(\"%sb\"), (\"%<sc\"), (\"%<sa\")] | top 1 by t".formatted("x".repeat(260)),
            "values (t) [(\"b\"), (\"c\"), (\"a\")] | derive { u = concat(%s, %<s, %<s, %<s, %<s, t) } | where u == max(u) | select { t }"
                    .formatted('"' + "x".repeat(250) + '"'),
            "values (v, x) [(3, 2.675e0)] | select { r = (v * 1000000000000) % 1.00000000000000000001, b = bucket(x, 1.00000000000000000001) }",
            "values (t) [(\"0x10\")] | select { n = cast(t as integer) }",
            "values (t) [(\"12abc\")] | select { n = cast(t as double) }",
            "values (t) [(\"NaN\")] | select { n = cast(t as double) }",
            "values (t) [(\"yes\")] | select { n = cast(t as boolean) }",
            "values (t) [(\"2021-02-30\")] | select { n = cast(t as date) }",
            "values (t) [(\"2021-2-3\")] | select { n = cast(t as date) }",
            "values (d) [(@9999-12-31)] | where add_days(d, 1) > d",
            "values (d) [(@0001-01-31)] | where add_months(d, -1) is null",
            "values (t) [(\"a\\u0000b\"), (\"a\\u0000c\")] | by t { n = max(length(t)) }",
            "values (t) [(\"" + "x".repeat(5000) + "b\"), (\"" + "x".repeat(5000)
                    + "a\")] | by t { n = count() } | bottom 1 by t");

    private static Stream<DynamicTest> each(List<String> scripts, java.util.function.BiConsumer<Server, Query> test) {
        return Server.all().stream()
                .flatMap(server -> scripts.stream()
                        .map(script -> DynamicTest.dynamicTest(
                                server + " " + Texts.substring(script, Math.max(1, script.length() - 120), 130),
                                () -> test.accept(server, Scripts.query(script)))));
    }

    /** In a zone where one of the timestamps above never was. */
    private static void inSaoPaulo(Runnable test) {
        TimeZone zone = TimeZone.getDefault();
        TimeZone.setDefault(TimeZone.getTimeZone("America/Sao_Paulo"));
        try {
            test.run();
        } finally {
            TimeZone.setDefault(zone);
        }
    }

    @TestFactory
    Stream<DynamicTest> theDatabaseAgrees() {
        return each(
                PLAIN,
                (server, query) -> inSaoPaulo(() -> assertThat(
                                Retries.during(() -> Agreement.assertAgrees(server.engine(), query)))
                        .isEmpty()));
    }

    @TestFactory
    Stream<DynamicTest> thePrintedTextAgrees() {
        Map<Server, Client> clients = new HashMap<>();
        return each(PLAIN, (server, query) -> {
            Throwable refusal = catchThrowable(() -> Sql.of(query, server.dialect));
            if (refusal == null) {
                Agreement.assertAgrees(clients.computeIfAbsent(server, Client::new), query);
            } else {
                assertThat(refusal).isInstanceOf(QueryException.class).hasMessageContaining("SQLite has no");
            }
        });
    }

    @TestFactory
    Stream<DynamicTest> theEngineAgreesWhereTheDatabaseWouldNot() {
        return each(TREACHEROUS, (server, query) -> Agreement.assertAgrees(server.engine(), query));
    }
}
