package dev.orthant.bench.outside;

import dev.orthant.algebra.model.Type;
import dev.orthant.bench.data.Draws;
import dev.orthant.bench.data.GeneratedColumn;
import dev.orthant.bench.data.GeneratedTable;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.regex.Pattern;

/**
 * The tables of the Star Schema Benchmark (O'Neil, O'Neil and Chen) at scale 1, with the columns that its queries read.
 * A foreign key has the name of the key that it refers to. Each order has four lines, the benchmark's mean.
 */
public final class StarSchema {
    public static final int ROWS = 6_000_000;

    private static final int CUSTOMERS = 30_000;
    private static final int SUPPLIERS = 2000;
    private static final int PARTS = 200_000;
    private static final int DAYS = 2556;
    private static final int DAYS_WITH_ORDERS = 2406;
    private static final int LINES_PER_ORDER = 4;
    private static final LocalDate FIRST_DAY = LocalDate.of(1992, 1, 1);
    private static final Draws DRAWS = new Draws(1).named("ssb");

    private static final List<String> REGIONS = List.of("AFRICA", "AMERICA", "ASIA", "EUROPE", "MIDDLE EAST");

    /** Five for each region, in the regions' order. */
    private static final List<String> NATIONS =
            """
            ALGERIA,ETHIOPIA,KENYA,MOROCCO,MOZAMBIQUE
            ARGENTINA,BRAZIL,CANADA,PERU,UNITED STATES
            CHINA,INDIA,INDONESIA,JAPAN,VIETNAM
            FRANCE,GERMANY,ROMANIA,RUSSIA,UNITED KINGDOM
            EGYPT,IRAN,IRAQ,JORDAN,SAUDI ARABIA""".lines().flatMap(Pattern.compile(",")::splitAsStream).toList();

    private StarSchema() {}

    public static GeneratedTable lineorder(int rows) {
        Draws customers = DRAWS.named("custkey");
        Draws days = DRAWS.named("datekey");
        IntToLongFunction part = draw("partkey", 1, PARTS);
        IntToLongFunction quantity = draw("quantity", 1, 50);
        IntToLongFunction discount = draw("discount", 0, 10);
        IntToLongFunction price = row -> quantity.applyAsLong(row) * retailCents(part.applyAsLong(row));
        return GeneratedTable.rawFacts(
                "lineorder",
                rows,
                // As in TPC-H, every third customer has no order.
                GeneratedColumn.int32(
                        "custkey", row -> customers.below(row / LINES_PER_ORDER, CUSTOMERS / 3 * 2) * 3 / 2 + 1),
                GeneratedColumn.int32("partkey", part),
                GeneratedColumn.int32("suppkey", draw("suppkey", 1, SUPPLIERS)),
                GeneratedColumn.int32(
                        "datekey", row -> dateKey(day(days.below(row / LINES_PER_ORDER, DAYS_WITH_ORDERS)))),
                GeneratedColumn.int32("lo_quantity", quantity),
                GeneratedColumn.int32("lo_extendedprice", price),
                GeneratedColumn.int32("lo_discount", discount),
                GeneratedColumn.int32(
                        "lo_revenue", row -> price.applyAsLong(row) * (100 - discount.applyAsLong(row)) / 100),
                GeneratedColumn.int32("lo_supplycost", row -> retailCents(part.applyAsLong(row)) * 6 / 10));
    }

    private static IntToLongFunction draw(String name, int least, int greatest) {
        Draws own = DRAWS.named(name);
        return row -> least + own.below(row, greatest - least + 1L);
    }

    private static long retailCents(long part) {
        return 90_000 + part / 10 % 20_001 + 100 * (part % 1000);
    }

    private static LocalDate day(long index) {
        return FIRST_DAY.plusDays(index);
    }

    private static long dateKey(LocalDate day) {
        return day.getYear() * 10_000L + day.getMonthValue() * 100L + day.getDayOfMonth();
    }

    static GeneratedTable dates() {
        DateTimeFormatter month = DateTimeFormatter.ofPattern("MMMyyyy", Locale.US);
        return new GeneratedTable(
                "dates",
                DAYS,
                List.of(GeneratedColumn.int32("datekey", row -> dateKey(day(row)))),
                List.of(
                        GeneratedColumn.int32("d_year", row -> day(row).getYear()),
                        GeneratedColumn.int32("d_yearmonthnum", row -> dateKey(day(row)) / 100),
                        GeneratedColumn.of("d_yearmonth", Type.TEXT, row -> month.format(day(row))),
                        GeneratedColumn.int32("d_weeknuminyear", row -> day(row).getDayOfYear() / 7 + 1)));
    }

    static GeneratedTable customer() {
        return located("customer", "custkey", "c_", CUSTOMERS);
    }

    static GeneratedTable supplier() {
        return located("supplier", "suppkey", "s_", SUPPLIERS);
    }

    /** A nation has ten cities, each named by nine of its letters and a digit. */
    private static GeneratedTable located(String name, String key, String prefix, int rows) {
        IntToLongFunction city = draw(name, 0, 10 * NATIONS.size() - 1);
        IntFunction<String> nation = row -> NATIONS.get((int) city.applyAsLong(row) / 10);
        return new GeneratedTable(
                name,
                rows,
                List.of(GeneratedColumn.int32(key, row -> row + 1)),
                List.of(
                        GeneratedColumn.of(
                                prefix + "city",
                                Type.TEXT,
                                row -> "%-9.9s".formatted(nation.apply(row)) + city.applyAsLong(row) % 10),
                        GeneratedColumn.of(prefix + "nation", Type.TEXT, nation::apply),
                        GeneratedColumn.of(
                                prefix + "region", Type.TEXT, row -> REGIONS.get((int) city.applyAsLong(row) / 50))));
    }

    /** Five makers have five categories each, and a category has forty brands. */
    static GeneratedTable part() {
        IntToLongFunction makers = draw("mfgr", 1, 5);
        IntToLongFunction categories = draw("category", 1, 5);
        IntToLongFunction brands = draw("brand", 1, 40);
        IntFunction<String> maker = row -> "MFGR#" + makers.applyAsLong(row);
        IntFunction<String> category = row -> maker.apply(row) + categories.applyAsLong(row);
        return new GeneratedTable(
                "part",
                PARTS,
                List.of(GeneratedColumn.int32("partkey", row -> row + 1)),
                List.of(
                        GeneratedColumn.of("p_mfgr", Type.TEXT, maker::apply),
                        GeneratedColumn.of("p_category", Type.TEXT, category::apply),
                        GeneratedColumn.of(
                                "p_brand1", Type.TEXT, row -> category.apply(row) + brands.applyAsLong(row))));
    }
}
