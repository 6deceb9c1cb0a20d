package dev.orthant.algebra.optimizer;

import static dev.orthant.algebra.Aggregates.countDistinct;
import static dev.orthant.algebra.Aggregates.median;
import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Columns.column;
import static dev.orthant.algebra.Columns.decimal;
import static dev.orthant.algebra.Columns.integer;
import static dev.orthant.algebra.Functions.year;
import static dev.orthant.algebra.Keys.cube;
import static dev.orthant.algebra.Ranking.ranking;
import static dev.orthant.algebra.Windows.rank;
import static dev.orthant.algebra.optimizer.Shop.CATEGORY;
import static dev.orthant.algebra.optimizer.Shop.CITY;
import static dev.orthant.algebra.optimizer.Shop.DAY;
import static dev.orthant.algebra.optimizer.Shop.PRICE;
import static dev.orthant.algebra.optimizer.Shop.PRODUCT;
import static dev.orthant.algebra.optimizer.Shop.PRODUCTS;
import static dev.orthant.algebra.optimizer.Shop.SALES;
import static dev.orthant.algebra.optimizer.Shop.STORE;
import static dev.orthant.algebra.optimizer.Shop.STORES;
import static dev.orthant.algebra.optimizer.Shop.TOTAL;
import static dev.orthant.algebra.optimizer.Shop.UNITS;
import static dev.orthant.algebra.optimizer.Shop.YEAR;
import static dev.orthant.algebra.optimizer.Shop.asFile;
import static dev.orthant.algebra.optimizer.Shop.optimized;
import static dev.orthant.algebra.optimizer.Shop.totals;
import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.internal.Internals;
import org.junit.jupiter.api.Test;

/** A query in the plainest order gets the very plan of its twin, which was tuned by hand. */
class TunedTwinsTest {
    private static final Query IN_1995 = SALES.where(year(DAY).eq(1995));

    private static void assertTwins(Query naive, Query tuned) {
        assertThat(optimized(naive)).isEqualTo(optimized(tuned));
        assertThat(Internals.API.plan(naive))
                .isEqualTo(Internals.API.plan(tuned))
                .isNotEqualTo(Internals.API.pipeline(naive).plan());
        assertThat(naive.run()).isEqualTo(tuned.run(Engine.memory().unoptimized()));
    }

    @Test
    void filterAfterAMerge() {
        assertTwins(
                totals(SALES, PRODUCT, STORE, DAY).restrict(year(DAY).eq(1995)), totals(IN_1995, PRODUCT, STORE, DAY));
    }

    @Test
    void oneSliceOfACube() {
        assertTwins(
                totals(SALES, cube(STORE, PRODUCT, DAY)).where(STORE.eq(7)),
                totals(SALES.where(STORE.eq(7)), STORE, cube(PRODUCT, DAY)));
    }

    @Test
    void rollingUpStepByStep() {
        assertTwins(
                SALES.by(PRODUCT, STORE, DAY)
                        .aggregate(sum(UNITS).as(UNITS))
                        .by(STORE, DAY)
                        .aggregate(sum(UNITS).as(UNITS))
                        .by(year(DAY))
                        .aggregate(sum(UNITS).as(TOTAL)),
                totals(SALES, year(DAY)));
    }

    @Test
    void joinEverythingThenFilter() {
        assertTwins(
                totals(
                        SALES.associate(PRODUCTS)
                                .associate(STORES)
                                .where(CITY.eq(1).and(year(DAY).eq(1995))),
                        CATEGORY),
                totals(IN_1995.associate(STORES.where(CITY.eq(1))).associate(PRODUCTS), CATEGORY));
    }

    @Test
    void computeMuchAndKeepLittle() {
        assertTwins(
                SALES.derive(UNITS.times(PRICE).as("revenue"), rank(PRICE).as("place"))
                        .leftAssociate(STORES)
                        .by(PRODUCT)
                        .aggregate(
                                sum(decimal("revenue")).as("revenue"),
                                median(integer("place")).as("middle"),
                                countDistinct(CITY).as("cities"))
                        .select(decimal("revenue")),
                SALES.by(PRODUCT).aggregate(sum(UNITS.times(PRICE)).as("revenue")));
    }

    @Test
    void rankEveryGroupThenPickOne() {
        assertTwins(
                totals(SALES, STORE, PRODUCT, DAY)
                        .top(3, ranking(TOTAL).per(STORE))
                        .where(STORE.eq(7)),
                totals(SALES.where(STORE.eq(7)), STORE, PRODUCT, DAY)
                        .top(3, ranking(TOTAL).per(STORE)));
    }

    @Test
    void thePapersOperatorsOneAtATime() {
        Query naive = SALES.pull(STORE)
                .pull(DAY)
                .merge(column("row").toAll())
                .aggregate(sum(UNITS).as(UNITS))
                .destroy(column("row"))
                .merge(DAY.to(year(DAY)).as(YEAR))
                .aggregate(sum(UNITS).as(TOTAL))
                .restrict(YEAR.eq(1995));
        assertTwins(naive, totals(IN_1995, STORE, year(DAY)));
    }

    @Test
    void appendThenFilter() {
        Query more = asFile(SALES);
        assertTwins(
                totals(SALES.union(more).where(year(DAY).eq(1995)), STORE),
                totals(IN_1995.union(more.where(year(DAY).eq(1995))), STORE));
    }
}
