package dev.orthant.bench;

import static dev.orthant.algebra.Aggregates.countDistinct;
import static dev.orthant.algebra.Aggregates.median;
import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Columns.date;
import static dev.orthant.algebra.Columns.decimal;
import static dev.orthant.algebra.Columns.integer;
import static dev.orthant.algebra.Columns.real;
import static dev.orthant.algebra.Functions.year;
import static dev.orthant.algebra.Keys.cube;
import static dev.orthant.algebra.Keys.rollup;
import static dev.orthant.algebra.Ranking.ranking;
import static dev.orthant.algebra.Windows.rank;
import static dev.orthant.bench.Facts.TOTAL;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Key;
import dev.orthant.algebra.Query;
import dev.orthant.bench.harness.Dataset;
import dev.orthant.bench.harness.Section;
import dev.orthant.bench.harness.Stopwatch;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.function.UnaryOperator;

/** Compares naive queries with hand-tuned ones. Those count with or without the optimizer, whichever is faster. */
final class OptimizerSection extends Section {
    private static final Column<Long> PRODUCT = integer("product");
    private static final Column<Long> STORE = integer("store");
    private static final Column<LocalDate> DAY = date("day");
    private static final Column<Long> UNITS = integer("units");
    private static final Column<BigDecimal> PRICE = decimal("price", 9, 2);
    private static final Column<BigDecimal> REVENUE = decimal("revenue");
    private static final Column<Long> CITY = integer("city");
    private static final Column<Long> CATEGORY = integer("category");
    private static final Expression<Boolean> IN_1995 = year(DAY).eq(1995);
    private static final LocalDate FIRST_DAY = LocalDate.of(1990, 1, 1);

    private static final Dataset SALES = Dataset.random("sales", Facts.ROWS, (row, random) -> new Object[] {
                random.nextInt(200),
                random.nextInt(50),
                FIRST_DAY.plusDays(random.nextInt(2200)),
                random.nextInt(100),
                BigDecimal.valueOf(random.nextInt(10_000), 2)
            })
            .members("SMALLINT", PRODUCT, STORE)
            .members("DATE", DAY)
            .members("SMALLINT", UNITS)
            .members("DECIMAL(9, 2)", PRICE);
    private static final Dataset PRODUCTS = Dataset.random(
                    "products", 200, (row, random) -> new Object[] {row, row % 10})
            .dimensions("SMALLINT", PRODUCT)
            .members("SMALLINT", CATEGORY);
    private static final Dataset STORES = Dataset.random("stores", 50, (row, random) -> new Object[] {row, row % 10})
            .dimensions("SMALLINT", STORE)
            .members("SMALLINT", CITY);

    private record Comparison(String name, UnaryOperator<Query> naive, UnaryOperator<Query> tuned) {}

    OptimizerSection() {
        super(
                "optimizer",
                String.format(
                        "%-22s %10s %10s %7s %12s", "The optimizer", "naive ms", "tuned ms", "ratio", "unoptimized"));
        comparisons().forEach(comparison -> rows.put(comparison.name, () -> measure(comparison)));
        rows.put("planning", OptimizerSection::planning);
    }

    private static Query totals(Query cells, Key... keys) {
        return cells.by(keys).aggregate(sum(UNITS).as(TOTAL));
    }

    private static Query unitsBy(Query cells, Key... keys) {
        return cells.by(keys).aggregate(sum(UNITS).as(UNITS));
    }

    private static List<Comparison> comparisons() {
        return List.of(
                new Comparison(
                        "filter-last",
                        sales -> totals(sales, PRODUCT, STORE, DAY).restrict(IN_1995),
                        sales -> totals(sales.where(IN_1995), PRODUCT, STORE, DAY)),
                new Comparison(
                        "slice-of-cube",
                        sales -> totals(sales, cube(STORE, PRODUCT, DAY)).where(STORE.eq(7)),
                        sales -> totals(sales.where(STORE.eq(7)), STORE, cube(PRODUCT, DAY))),
                new Comparison(
                        "step-by-step",
                        sales -> totals(unitsBy(unitsBy(sales, PRODUCT, STORE, DAY), STORE, DAY), year(DAY)),
                        sales -> totals(sales, year(DAY))),
                new Comparison(
                        "join-then-filter",
                        sales -> totals(
                                sales.associate(PRODUCTS.query())
                                        .associate(STORES.query())
                                        .where(CITY.eq(1).and(IN_1995)),
                                CATEGORY),
                        sales -> totals(
                                sales.where(IN_1995)
                                        .associate(STORES.query().where(CITY.eq(1)))
                                        .associate(PRODUCTS.query()),
                                CATEGORY)),
                new Comparison(
                        "unread-members",
                        sales -> sales.derive(
                                        UNITS.times(PRICE).as(REVENUE),
                                        rank(PRICE).as("place"))
                                .leftAssociate(STORES.query())
                                .by(PRODUCT)
                                .aggregate(
                                        sum(REVENUE).as(REVENUE),
                                        median(integer("place")).as("middle"),
                                        countDistinct(CITY).as("cities"))
                                .select(REVENUE),
                        sales -> sales.by(PRODUCT)
                                .aggregate(sum(UNITS.times(PRICE)).as(REVENUE))),
                new Comparison(
                        "top-then-pick",
                        sales -> totals(sales, STORE, PRODUCT, DAY)
                                .top(3, ranking(TOTAL).per(STORE))
                                .where(STORE.eq(7)),
                        sales -> totals(sales.where(STORE.eq(7)), STORE, PRODUCT, DAY)
                                .top(3, ranking(TOTAL).per(STORE))));
    }

    private static void measure(Comparison comparison) throws Exception {
        Query sales = SALES.query();
        Engine asWritten = Stopwatch.ENGINE.unoptimized();
        Query tuned = comparison.tuned.apply(sales);
        Cube expected = comparison.naive.apply(sales).run(asWritten);
        if (!expected.equals(comparison.naive.apply(sales).run(Stopwatch.ENGINE))
                || !expected.equals(tuned.run(asWritten))) {
            throw new IllegalStateException("The twins of " + comparison.name + " differ.");
        }
        double[] times = Stopwatch.briefRace(
                () -> comparison.naive.apply(sales).run(Stopwatch.ENGINE),
                () -> comparison.tuned.apply(sales).run(asWritten),
                () -> comparison.tuned.apply(sales).run(Stopwatch.ENGINE));
        double best = Math.min(times[1], times[2]);
        double unoptimized =
                Stopwatch.briefRace(() -> comparison.naive.apply(sales).run(asWritten))[0];
        print("%-22s %10.1f %10.1f %7.2f %12.1f", comparison.name, times[0], best, times[0] / best, unoptimized);
    }

    /** On ten cells, so that checking the steps and optimizing them is nearly all that there is to do. */
    private static void planning() throws Exception {
        Query few = new Dataset("few", SALES.fields(), () -> SALES.rows().get().limit(10)).query();
        Stopwatch.Work work = () -> twentySteps(few).run(Stopwatch.ENGINE);
        Stopwatch.warmUp(work);
        double time = Stopwatch.race(work)[0];
        print("building, optimizing and running twenty steps on ten cells: %.2f ms", time);
    }

    private static Query twentySteps(Query sales) {
        Column<Long> year = integer("year");
        Column<Double> share = real("share");
        return sales.derive(UNITS.times(PRICE).as(REVENUE))
                .associate(PRODUCTS.query())
                .leftAssociate(STORES.query())
                .derive(year(DAY).as(year))
                .where(UNITS.gt(1))
                .select(CATEGORY, CITY, year, REVENUE, UNITS)
                .by(CATEGORY, CITY, year)
                .aggregate(sum(REVENUE).as(REVENUE), sum(UNITS).as(UNITS))
                .restrict(year.ge(1991))
                .push(CITY.as("place"))
                .rename(UNITS.as(TOTAL))
                .where(CATEGORY.ne(3))
                .by(year, rollup(CATEGORY, CITY))
                .aggregate(sum(REVENUE).as(REVENUE), sum(TOTAL).as(TOTAL))
                .derive(REVENUE.dividedBy(sum(REVENUE).per(year)).as(share))
                .derive(REVENUE.at(year.to(year.minus(1))).as("before"))
                .where(CITY.isAll())
                .destroy(CITY)
                .restrict(year.le(1995))
                .top(5, ranking(share).per(year))
                .derive(rank(share.desc()).per(year).as("place"))
                .select(share, integer("place"), decimal("before"));
    }
}
