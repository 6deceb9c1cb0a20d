package dev.orthant.algebra.optimizer;

import static dev.orthant.algebra.Aggregates.avg;
import static dev.orthant.algebra.Aggregates.count;
import static dev.orthant.algebra.Aggregates.max;
import static dev.orthant.algebra.Aggregates.median;
import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Functions.year;
import static dev.orthant.algebra.Joins.pair;
import static dev.orthant.algebra.Keys.rollup;
import static dev.orthant.algebra.optimizer.Shop.CATEGORY;
import static dev.orthant.algebra.optimizer.Shop.CITIES;
import static dev.orthant.algebra.optimizer.Shop.CITY;
import static dev.orthant.algebra.optimizer.Shop.CODE;
import static dev.orthant.algebra.optimizer.Shop.CODE_NUMBER;
import static dev.orthant.algebra.optimizer.Shop.COUNTRY;
import static dev.orthant.algebra.optimizer.Shop.DAY;
import static dev.orthant.algebra.optimizer.Shop.KIND;
import static dev.orthant.algebra.optimizer.Shop.PRICE;
import static dev.orthant.algebra.optimizer.Shop.PRODUCTS;
import static dev.orthant.algebra.optimizer.Shop.SALES;
import static dev.orthant.algebra.optimizer.Shop.STORE;
import static dev.orthant.algebra.optimizer.Shop.STORES;
import static dev.orthant.algebra.optimizer.Shop.TOTAL;
import static dev.orthant.algebra.optimizer.Shop.UNITS;
import static dev.orthant.algebra.optimizer.Shop.assertDoesNotFire;
import static dev.orthant.algebra.optimizer.Shop.assertFires;
import static dev.orthant.algebra.optimizer.Shop.optimized;
import static dev.orthant.algebra.optimizer.Shop.totals;
import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Cube;
import dev.orthant.algebra.CubeBuilder;
import dev.orthant.algebra.Expression;
import dev.orthant.algebra.Hierarchy;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.All;
import org.junit.jupiter.api.Test;

class JoinRulesTest {
    private static final Query ONE_CITY = STORES.where(CITY.eq(1));
    private static final Query BY_DAY = totals(SALES, STORE, DAY);

    @Test
    void aggregatesAUnionBeforeAJoin() {
        Query both = SALES.union(SALES.where(STORE.eq(1)));
        assertFires("aggregate before join", totals(both.associate(STORES), CITY));
    }

    @Test
    void derivesAfterALookup() {
        Query query = SALES.derive(UNITS.times(PRICE).as("revenue")).associate(ONE_CITY);
        assertFires("move derive above join", query);
        assertThat(optimized(query)).last().asString().contains("revenue = ");
    }

    @Test
    void derivesFirstWhatAJoinMatchesOrRepeats() {
        assertDoesNotFire("move derive above join", SALES.associate(CITIES, pair(STORE.remainder(10), CITY)));
        assertDoesNotFire(
                "move derive above join",
                STORES.derive(CITY.times(2).as("twice")).leftJoin(BY_DAY));
    }

    @Test
    void joinsFirstWhatLeavesFewerCells() {
        Query query = SALES.associate(PRODUCTS).associate(ONE_CITY);
        assertFires("order joins", query);
        assertThat(optimized(query)).containsSubsequence("inner join on store", "inner join on product");
    }

    @Test
    void keepsTheOrderOfJoinsThatIsGoodOrNeeded() {
        assertDoesNotFire("order joins", SALES.associate(ONE_CITY).associate(PRODUCTS));
        assertDoesNotFire("order joins", SALES.associate(STORES).associate(CITIES.where(COUNTRY.eq("n1"))));
    }

    @Test
    void joinsTheArmOfASnowflakeFirst() {
        Query query = SALES.associate(STORES).associate(CITIES.where(COUNTRY.eq("n1")));
        assertFires("regroup joins", query);
        assertThat(optimized(query)).containsSubsequence("inner join on city", "inner join on store");
    }

    @Test
    void doesNotRegroupALeftJoinWhoseNullsMayFindAPartner() {
        Query unknown = Cube.builder()
                .dimensions(CITY)
                .members(COUNTRY)
                .add(null, "unknown")
                .build()
                .query();
        Query query = SALES.leftAssociate(ONE_CITY).associate(unknown);
        assertDoesNotFire("regroup joins", query);
        assertThat(query.run().size()).isPositive();
    }

    @Test
    void indexesTheSmallerSide() {
        Query query = ONE_CITY.join(BY_DAY);
        assertFires("swap join sides", query);
        assertThat(optimized(query)).containsSubsequence("scan sales (store, day, units)", "scan stores (store, city)");
    }

    @Test
    void doesNotSwapAnOuterJoinOrOneThatIsRightAlready() {
        assertDoesNotFire("swap join sides", ONE_CITY.leftJoin(BY_DAY));
        assertDoesNotFire("swap join sides", BY_DAY.join(ONE_CITY));
    }

    @Test
    void aggregatesBeforeAJoin() {
        Query query = SALES.associate(STORES)
                .by(rollup(CITY, year(DAY)))
                .aggregate(
                        sum(UNITS).as(TOTAL),
                        count().as("n"),
                        avg(UNITS).as("mean"),
                        max(CITY).as("last"));
        assertFires("aggregate before join", query);
        assertThat(optimized(query).get(1)).startsWith("merge (store, year_part = year(day)) {");
    }

    @Test
    void doesNotMergeAgainWhatIsOneCellInEachGroup() {
        Query query = SALES.associate(STORES)
                .by(CITY, STORE)
                .aggregate(
                        sum(UNITS).as(TOTAL), avg(UNITS).as("mean"), max(CITY).as("last"));
        assertFires("aggregate before join", query);
        assertThat(optimized(query))
                .filteredOn(line -> line.startsWith("merge"))
                .hasSize(1);
        Query withTotals = SALES.associate(STORES)
                .by(rollup(CITY, STORE))
                .aggregate(sum(UNITS).as(TOTAL));
        assertFires("aggregate before join", withTotals);
        assertThat(optimized(withTotals))
                .filteredOn(line -> line.startsWith("merge"))
                .hasSize(2);
    }

    @Test
    void aggregatesBeforeAHierarchyLookup() {
        assertFires("aggregate before join", totals(SALES, KIND.level(CATEGORY)));
    }

    @Test
    void aCountOverNothingStaysZero() {
        Query query = SALES.associate(STORES.where(CITY.ne(CITY))).by().aggregate(count().as(TOTAL));
        assertFires("aggregate before join", query);
        assertThat(query.run().at().get(TOTAL)).contains(0L);
    }

    @Test
    void countsOnceUnderEachOfManyParentsAndOnceInTheTotal() {
        Expression<Long> stores =
                Hierarchy.of("has", STORES, CITY).thenMany(STORE).level(STORE, UNITS);
        Query query = SALES.by(rollup(stores)).aggregate(count().as(TOTAL));
        assertFires("aggregate before join", query);
        assertThat(query.run().at(All.ALL).get(TOTAL)).contains(20_000L);
    }

    @Test
    void doesNotAggregateEarlyWhatCannotBeCut() {
        assertDoesNotFire(
                "aggregate before join",
                SALES.associate(STORES).by(CITY).aggregate(median(UNITS).as("middle")));
        assertDoesNotFire(
                "aggregate before join",
                SALES.associate(STORES)
                        .by(CITY)
                        .aggregate(sum(UNITS.times(CITY)).as(TOTAL)));
    }

    @Test
    void doesNotAggregateEarlyWhereItWouldNotPay() {
        assertDoesNotFire("aggregate before join", totals(SALES.associate(STORES), CITY, DAY));
    }

    @Test
    void doesNotAggregateEarlyWhereOnlyAPartWouldFail() {
        Query both = Cube.builder()
                .dimensions(STORE)
                .members(CITY)
                .add(1, 0)
                .add(2, 0)
                .build()
                .query();
        CubeBuilder facts = Cube.builder().members(STORE, UNITS, CODE);
        for (int row = 0; row < 300; row++) {
            facts.add(1 + row % 3, row % 3 == 0 ? Long.MAX_VALUE : -Long.MAX_VALUE, row % 3 == 2 ? "x" : "7");
        }
        Query joined = facts.build().query().associate(both);
        assertDoesNotFire("aggregate before join", totals(joined, CITY));
        assertDoesNotFire(
                "aggregate before join",
                joined.by(CITY).aggregate(max(CODE_NUMBER).as(TOTAL)));
        assertFires(
                "aggregate before join", joined.by(CITY).aggregate(max(UNITS).as(TOTAL)));
        assertThat(totals(joined, CITY).run().at(0).get(TOTAL)).contains(0L);
    }
}
