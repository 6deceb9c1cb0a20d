package dev.orthant.bench.outside;

import dev.orthant.bench.data.GeneratedTable;
import dev.orthant.bench.race.Contest;
import java.util.List;
import java.util.Optional;

/** The 13 queries of the Star Schema Benchmark. The script, the question and the SQL of each are made from the same parts. */
public final class StarQueries {
    /** The whole schema as one model. */
    public static final String MODEL = """
            model star {
              let facts = lineorder;
              let days = dates;
              let customers = customer;
              let suppliers = supplier;
              let parts = part;
              link facts -> days;
              link facts -> customers;
              link facts -> suppliers;
              link facts -> parts;
              measure discounts = sum(lo_extendedprice * lo_discount);
              measure revenue = sum(lo_revenue);
              measure profit = sum(lo_revenue - lo_supplycost);
            };
            """;

    private static final String SIX_YEARS = " and d_year between 1992 and 1997";
    private static final String TWO_YEARS = " and d_year in (1997, 1998)";
    private static final String TWO_CITIES =
            "c_city in ('UNITED KI1', 'UNITED KI5') and s_city in ('UNITED KI1', 'UNITED KI5')";
    private static final String TWO_MAKERS =
            "c_region == 'AMERICA' and s_region == 'AMERICA' and p_mfgr in ('MFGR#1', 'MFGR#2')";

    /**
     * Queries that join the same tables and add up the same amount.
     *
     * @param tables the facts, then the dimension tables
     * @param measure the amount's sum in the {@link #MODEL}
     * @param order how the result is sorted, or empty for the order of its keys
     */
    private record Flight(List<GeneratedTable> tables, String amount, String measure, String order) {
        StarQuery query(String name, String condition, String keys) {
            StringBuilder script = new StringBuilder("lineorder");
            StringBuilder sql = new StringBuilder(
                    "SELECT %ssum(%s) AS total FROM lineorder".formatted(keys.isEmpty() ? "" : keys + ", ", amount));
            for (GeneratedTable table : tables.subList(1, tables.size())) {
                script.append(" | associate ").append(table.name());
                sql.append(" JOIN %s USING (%s)"
                        .formatted(table.name(), table.dimensions().get(0).name()));
            }
            script.append(" | where %s | by %s { total = sum(%s) }".formatted(condition, keys, amount));
            StringBuilder question =
                    new StringBuilder("star | where %s | by %s { total = %s }".formatted(condition, keys, measure));
            sql.append(" WHERE ").append(condition.replace("==", "="));
            if (!keys.isEmpty()) {
                String sorted = order.isEmpty() ? keys : order;
                script.append(" | sort ").append(sorted);
                question.append(" | sort ").append(sorted);
                sql.append(" GROUP BY %s ORDER BY %s".formatted(keys, sorted));
            }
            return new StarQuery(
                    new Contest("ssb-" + name, script.toString(), tables, Optional.of(sql.toString())),
                    question.toString());
        }
    }

    /** A query, and the same as a question to the {@link #MODEL}. */
    public record StarQuery(Contest direct, String question) {}

    private StarQueries() {}

    public static List<Contest> all(int rows) {
        return withQuestions(rows).stream().map(StarQuery::direct).toList();
    }

    public static List<StarQuery> withQuestions(int rows) {
        GeneratedTable lines = StarSchema.lineorder(rows);
        GeneratedTable dates = StarSchema.dates();
        GeneratedTable customer = StarSchema.customer();
        GeneratedTable supplier = StarSchema.supplier();
        GeneratedTable part = StarSchema.part();
        Flight first = new Flight(List.of(lines, dates), "lo_extendedprice * lo_discount", "discounts", "");
        Flight second = new Flight(List.of(lines, dates, part, supplier), "lo_revenue", "revenue", "");
        Flight third =
                new Flight(List.of(lines, customer, supplier, dates), "lo_revenue", "revenue", "d_year, total desc");
        Flight fourth =
                new Flight(List.of(lines, dates, customer, supplier, part), "lo_revenue - lo_supplycost", "profit", "");
        String brands = "d_year, p_brand1";
        String cities = "c_city, s_city, d_year";
        return List.of(
                first.query("1.1", "d_year == 1993 and lo_discount between 1 and 3 and lo_quantity < 25", ""),
                first.query(
                        "1.2",
                        "d_yearmonthnum == 199401 and lo_discount between 4 and 6 and lo_quantity between 26 and 35",
                        ""),
                first.query(
                        "1.3",
                        "d_weeknuminyear == 6 and d_year == 1994 and lo_discount between 5 and 7 and lo_quantity between 26 and 35",
                        ""),
                second.query("2.1", "p_category == 'MFGR#12' and s_region == 'AMERICA'", brands),
                second.query("2.2", "p_brand1 between 'MFGR#2221' and 'MFGR#2228' and s_region == 'ASIA'", brands),
                second.query("2.3", "p_brand1 == 'MFGR#2221' and s_region == 'EUROPE'", brands),
                third.query(
                        "3.1", "c_region == 'ASIA' and s_region == 'ASIA'" + SIX_YEARS, "c_nation, s_nation, d_year"),
                third.query("3.2", "c_nation == 'UNITED STATES' and s_nation == 'UNITED STATES'" + SIX_YEARS, cities),
                third.query("3.3", TWO_CITIES + SIX_YEARS, cities),
                third.query("3.4", TWO_CITIES + " and d_yearmonth == 'Dec1997'", cities),
                fourth.query("4.1", TWO_MAKERS, "d_year, c_nation"),
                fourth.query("4.2", TWO_MAKERS + TWO_YEARS, "d_year, s_nation, p_category"),
                fourth.query(
                        "4.3",
                        "c_region == 'AMERICA' and s_nation == 'UNITED STATES' and p_category == 'MFGR#14'" + TWO_YEARS,
                        "d_year, s_city, p_brand1"));
    }
}
