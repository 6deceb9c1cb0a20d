package dev.orthant.bench.models;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The report of eight measures, written by hand for DuckDB in several ways. All use what a model cannot know: that each line
 * has its order and its product, that each order has lines, and that no month or category is missing.
 *
 * <p>A month is its distance {@code m} from January 2023. Each way defines {@code sales}, {@code shipped} and {@code buying}
 * by month and category, with a null category for the total.
 */
final class ReportSql {
    private static final String START = """
            WITH recent AS NOT MATERIALIZED (
              SELECT order_id, customer, freight, ordered_on, (12 * (year(ordered_on) - 2023) + month(ordered_on) - 1)::TINYINT m
              FROM orders WHERE ordered_on >= DATE '2023-01-01' AND ordered_on < DATE '2025-01-01'),
            late AS NOT MATERIALIZED (FROM recent WHERE ordered_on >= DATE '2023-11-01'),
            """;

    private static final String END = """
            compared AS (
              SELECT *, revenue / lag(revenue, 12) OVER (PARTITION BY category ORDER BY m) - 1 growth,
                sum(revenue) OVER (PARTITION BY category, m // 12 ORDER BY m) year_to_date,
                revenue / if(category IS NULL, sum(revenue) OVER (PARTITION BY category, m // 12), max(revenue) OVER (PARTITION BY m)) "share"
              FROM sales)
            SELECT DATE '2023-01-01' + to_months(c.m) "month", c.category, (c.category IS NULL)::INTEGER category_is_all,
              revenue, units, order_count, freight, growth, year_to_date, active, "share"
            FROM compared c
            JOIN shipped s ON s.m = c.m AND s.category IS NOT DISTINCT FROM c.category
            JOIN buying b ON b.m = c.m AND b.category IS NOT DISTINCT FROM c.category
            WHERE c.m >= 12
            """;

    /** A join for each year is faster than one for both. */
    private static final String SALES = """
            fine AS (
              SELECT m, category, sum(amount) revenue, sum(quantity) units
              FROM lines JOIN (FROM recent WHERE ordered_on < DATE '2024-01-01') USING (order_id) JOIN products USING (product)
              GROUP BY ALL
              UNION ALL SELECT m, category, sum(amount), sum(quantity)
              FROM lines JOIN (FROM recent WHERE ordered_on >= DATE '2024-01-01') USING (order_id) JOIN products USING (product)
              GROUP BY ALL),
            sales AS (SELECT m, category, sum(revenue) revenue, sum(units) units FROM fine GROUP BY m, ROLLUP (category)),
            """;

    /** Each order once in each of its categories. */
    private static final String BASKETS = """
            baskets AS MATERIALIZED (
              SELECT m, category, customer, freight
              FROM (SELECT DISTINCT order_id, category FROM lines SEMI JOIN late USING (order_id) JOIN products USING (product))
              JOIN late USING (order_id)),
            """;

    private static final String BASKETS_WITH_SALES = """
            baskets AS MATERIALIZED (
              SELECT m, category, customer, freight, revenue, units
              FROM (SELECT order_id, category, sum(amount) revenue, sum(quantity) units
                    FROM lines SEMI JOIN recent USING (order_id) JOIN products USING (product) GROUP BY ALL)
              JOIN recent USING (order_id)),
            sales AS (SELECT m, category, sum(revenue) revenue, sum(units) units FROM baskets GROUP BY m, ROLLUP (category)),
            """;

    private static final String SHIPPED = """
            shipped AS (
              SELECT m, category, count(*) order_count, sum(freight) freight FROM baskets WHERE m >= 12 GROUP BY ALL
              UNION ALL SELECT m, NULL, count(*), sum(freight) FROM late WHERE m >= 12 GROUP BY m),
            """;

    private static final String BUYING_BY_WINDOWS = """
            buying AS (
              SELECT m, category, count(DISTINCT customer) active
              FROM (SELECT m + step m, category, customer
                    FROM (SELECT m, category, customer FROM baskets WHERE m >= 10 UNION ALL SELECT m, NULL, customer FROM late),
                         (VALUES (0::TINYINT), (1::TINYINT), (2::TINYINT)) steps(step))
              WHERE m BETWEEN 12 AND 23 GROUP BY ALL),
            """;

    /** A bit for each month in which a customer bought, which is then spread over the next two. */
    private static final String BUYING_BY_MONTH_BITS = """
            months AS MATERIALIZED (SELECT category, customer, bit_or(1::INTEGER << m) bits FROM baskets WHERE m >= 10 GROUP BY ALL),
            patterns AS (
              SELECT category, bits, count(*) customers
              FROM (FROM months UNION ALL SELECT NULL, customer, bit_or(bits) FROM months GROUP BY customer) GROUP BY ALL),
            buying AS (
              SELECT m, category, sum(customers) active
              FROM patterns, range(12, 24) wanted(m) WHERE (bits >> (m - 2)) & 7 > 0 GROUP BY ALL),
            """;

    /** A bit for each category of an order, and a column for each category or month. It serves up to 31 categories. */
    private static final String BY_CATEGORY_BITS = """
            marked AS MATERIALIZED (
              SELECT m, customer, freight, bit_or(1::INTEGER << enum_code(category)) bits
              FROM lines JOIN late USING (order_id) JOIN products USING (product) GROUP BY order_id, m, customer, freight),
            names AS (SELECT list(DISTINCT category ORDER BY category) || [NULL] categories FROM products),
            shipped AS (
              SELECT m, unnest(categories) category, unnest(counts) order_count, unnest(sums) freight
              FROM (SELECT m, [%s, count(*)] counts, [%s, sum(freight)] sums FROM marked WHERE m >= 12 GROUP BY m), names),
            bought AS (SELECT customer, %s FROM marked GROUP BY customer),
            windows AS (SELECT unnest(range(12, 24)) m, unnest([%s]) bits FROM bought),
            buying AS (
              SELECT m, unnest(categories) category, unnest(counts) active
              FROM (SELECT m, [%s, count(*)] counts FROM windows WHERE bits > 0 GROUP BY m), names),
            """.formatted(
                    each(0, ShopTables.CATEGORIES, "sum((bits >> $) & 1)"),
                    each(0, ShopTables.CATEGORIES, "sum(freight * ((bits >> $) & 1)::TINYINT)"),
                    each(12, 24, "bit_or(bits * (m BETWEEN $ - 2 AND $)::INTEGER) bits$"),
                    each(12, 24, "bits$"),
                    each(0, ShopTables.CATEGORIES, "sum((bits >> $) & 1)"));

    private ReportSql() {}

    private static String each(int from, int to, String template) {
        return IntStream.range(from, to)
                .mapToObj(number -> template.replace("$", Integer.toString(number)))
                .collect(Collectors.joining(", "));
    }

    /** Each statement by a name for its way. */
    static Map<String, String> all() {
        Map<String, String> ways = new LinkedHashMap<>();
        ways.put("distinct counts", SALES + BASKETS + SHIPPED + BUYING_BY_WINDOWS);
        ways.put("bits for months", SALES + BASKETS + SHIPPED + BUYING_BY_MONTH_BITS);
        ways.put("the same in one scan", BASKETS_WITH_SALES + SHIPPED + BUYING_BY_MONTH_BITS);
        ways.put("bits for categories", SALES + BY_CATEGORY_BITS);
        ways.replaceAll((name, middle) -> START + middle + END);
        return ways;
    }
}
