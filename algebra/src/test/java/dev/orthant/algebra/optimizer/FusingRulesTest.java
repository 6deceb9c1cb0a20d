package dev.orthant.algebra.optimizer;

import static dev.orthant.algebra.Aggregates.avg;
import static dev.orthant.algebra.Aggregates.count;
import static dev.orthant.algebra.Aggregates.max;
import static dev.orthant.algebra.Aggregates.median;
import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Columns.column;
import static dev.orthant.algebra.Columns.integer;
import static dev.orthant.algebra.Columns.real;
import static dev.orthant.algebra.Functions.year;
import static dev.orthant.algebra.Keys.rollup;
import static dev.orthant.algebra.Windows.rank;
import static dev.orthant.algebra.optimizer.Shop.CITIES;
import static dev.orthant.algebra.optimizer.Shop.CITY;
import static dev.orthant.algebra.optimizer.Shop.CODE_NUMBER;
import static dev.orthant.algebra.optimizer.Shop.COUNTRY;
import static dev.orthant.algebra.optimizer.Shop.DAY;
import static dev.orthant.algebra.optimizer.Shop.PRICE;
import static dev.orthant.algebra.optimizer.Shop.PRODUCT;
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
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Element;
import dev.orthant.algebra.Functions;
import dev.orthant.algebra.Hierarchy;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.Location;
import org.junit.jupiter.api.Test;

class FusingRulesTest {
    private static final Query BY_STORE = totals(SALES, PRODUCT, STORE);

    /** Each city has two stores, so this breaks its promise. */
    private static final Hierarchy BROKEN = Hierarchy.of("broken", STORES, CITY).then(STORE);

    @Test
    void fusesAppends() {
        Query query = SALES.where(STORE.eq(1))
                .union(SALES.where(STORE.eq(2)).union(SALES))
                .union(SALES.where(STORE.eq(0)));
        assertFires("fuse appends", query);
        assertThat(optimized(query)).filteredOn(line -> line.contains("append")).hasSize(1);
    }

    @Test
    void doesNotFuseAnAppendThatIsReadTwice() {
        Query twice = SALES.union(SALES.where(STORE.eq(1)));
        assertDoesNotFire("fuse appends", twice.union(twice));
    }

    @Test
    void aggregatesEachPartOfAnAppend() {
        Query both = SALES.union(SALES.where(STORE.eq(1))).union(SALES.where(STORE.eq(-1)));
        Query query = both.where(UNITS.gt(2))
                .by(rollup(STORE))
                .aggregate(sum(PRICE).as("all"), avg(UNITS).as("mean"));
        assertFires("aggregate before append", query);
        assertThat(optimized(query))
                .filteredOn(line -> line.startsWith("merge"))
                .hasSize(4);
        assertFires("aggregate before append", both.where(UNITS.gt(99)).by().aggregate(count().as(TOTAL)));
    }

    @Test
    void appendsFirstWhatIsHolisticOrReadsTheRowsOrMergesFewCells() {
        Query both = SALES.union(SALES.where(STORE.eq(1)));
        assertDoesNotFire(
                "aggregate before append",
                both.by(STORE).aggregate(median(UNITS).as("middle")));
        assertDoesNotFire(
                "aggregate before append",
                both.by(STORE).aggregate(max(Columns.integer("row")).as(TOTAL)));
        assertDoesNotFire("aggregate before append", totals(both, STORE, DAY));
    }

    @Test
    void fusesDerives() {
        Query query =
                SALES.derive(UNITS.times(2).as(TOTAL)).select(TOTAL.plus(1).as("odd"));
        assertFires("fuse derives", query);
        assertThat(optimized(query)).containsExactly("scan sales (row, units)", "select {odd = units * 2 + 1}");
    }

    @Test
    void doesNotFuseDerivesOfAScriptThatMayBothFail() {
        Query query = SALES.select(CODE_NUMBER.as(TOTAL))
                .locatedAt(line(1))
                .select(TOTAL.plus(1).as("next"))
                .locatedAt(line(2));
        assertDoesNotFire("fuse derives", query);
        assertThatThrownBy(query::run).hasMessageStartingWith("script:1:1");
    }

    @Test
    void anErrorKeepsThePlaceOfItsStepThroughFusingAndMoving() {
        Query derived = SALES.derive(CODE_NUMBER.as(TOTAL)).locatedAt(line(1));
        Query fused = derived.by(PRODUCT).aggregate(max(TOTAL).as("most")).locatedAt(line(2));
        Query moved = totals(SALES, CODE_NUMBER.as(CITY))
                .locatedAt(line(1))
                .where(CITY.eq(1))
                .locatedAt(line(2));
        assertFires("fuse into merge", fused);
        assertFires("move filter through merge", moved);
        assertThatThrownBy(fused::run).hasMessageStartingWith("script:1:1");
        assertThatThrownBy(moved::run).hasMessageStartingWith("script:1:1");
    }

    private static Location line(int number) {
        return new Location("script", number, 1, 1, "step");
    }

    @Test
    void fusesPushPullMergeAndDestroyIntoOneProjection() {
        Query query = SALES.pull(STORE)
                .push(STORE.as("shop"))
                .pull(integer("shop"))
                .merge(column("row").toAll(), STORE.toAll())
                .aggregate(sum(UNITS).as(TOTAL))
                .destroy(column("row"))
                .destroy(STORE);
        assertFires("fuse into merge", query);
        assertFires("fuse destroy into merge", query);
        assertThat(optimized(query))
                .containsExactly("scan sales (store, units)", "merge (shop = store) {total = sum(units)}");
    }

    @Test
    void doesNotFuseAMergeThroughTheCheckOfDestroy() {
        Query query = BY_STORE.destroy(STORE).by(PRODUCT).aggregate(max(TOTAL).as("most"));
        assertDoesNotFire("fuse into merge", query);
        assertDoesNotFire("fuse destroy into merge", query);
        assertThatThrownBy(query::run).hasMessageContaining("`store` cannot be destroyed");
    }

    @Test
    void aProjectionOfNothingDoesNotBecomeAGrandTotal() {
        Query query =
                totals(SALES.where(STORE.eq(99)), Functions.value(1).as(CITY)).destroy(CITY);
        assertFires("fuse destroy into merge", query);
        assertThat(query.run().size()).isZero();
    }

    @Test
    void fusesMerges() {
        Query query = SALES.by(DAY, STORE)
                .aggregate(sum(UNITS).as(UNITS), count().as("n"))
                .by(year(DAY))
                .aggregate(
                        sum(UNITS).as(TOTAL),
                        sum(integer("n")).as("n"),
                        max(STORE).as(CITY));
        assertFires("fuse merges", query);
        assertThat(optimized(query))
                .containsExactly(
                        "scan sales (store, day, units)",
                        "merge (year = year(day)) {total = sum(units), n = count(), city = max(store)}");
    }

    @Test
    void doesNotFuseMergesWhoseAggregatesDoNotCompose() {
        assertDoesNotFire("fuse merges", BY_STORE.by(STORE).aggregate(max(TOTAL).as("most")));
        assertDoesNotFire("fuse merges", BY_STORE.by(STORE).aggregate(count().as("products")));
        assertDoesNotFire(
                "fuse merges",
                SALES.by(PRODUCT, STORE)
                        .aggregate(avg(UNITS).as("mean"))
                        .by(STORE)
                        .aggregate(avg(real("mean")).as("mean")));
    }

    @Test
    void doesNotHideTheOverflowOfASumThatIsRead() {
        Query facts = Cube.builder()
                .members(STORE, UNITS)
                .add(1, Long.MAX_VALUE)
                .add(1, 1)
                .add(2, -5)
                .build()
                .query();
        Query query = totals(facts, STORE).by().aggregate(sum(TOTAL).as(TOTAL));
        assertDoesNotFire("fuse merges", query);
        assertThatThrownBy(query::run).hasMessageContaining("overflow");
    }

    @Test
    void doesNotFuseMergesAroundAGrandTotalOverNothing() {
        Query nothing = SALES.where(STORE.eq(99));
        assertDoesNotFire(
                "fuse merges",
                nothing.by(STORE)
                        .aggregate(count().as(TOTAL))
                        .by()
                        .aggregate(sum(TOTAL).as(TOTAL)));
        assertDoesNotFire(
                "fuse merges",
                totals(nothing)
                        .by(Functions.value(1).as(CITY))
                        .aggregate(sum(TOTAL).as(TOTAL)));
    }

    @Test
    void dropsMembersThatNothingReadsAndTheirErrors() {
        Query query =
                SALES.derive(CODE_NUMBER.as(TOTAL), rank(UNITS).as("place")).select(UNITS);
        assertThat(optimized(query)).containsExactly("scan sales (row, units)");
        assertFires("drop unread members", SALES.select(UNITS));
    }

    @Test
    void keepsTheMembersThatAJavaFunctionIsShown() {
        assertDoesNotFire("drop unread members", SALES.by(STORE).combine(cells -> Element.ONE));
    }

    @Test
    void dropsTheRowDimension() {
        assertFires("drop unread dimensions", BY_STORE);
        assertThat(optimized(BY_STORE).get(0)).isEqualTo("scan sales (product, store, units)");
    }

    @Test
    void keepsTheRowDimensionThatBreaksTies() {
        assertDoesNotFire("drop unread dimensions", totals(SALES.top(100, UNITS), STORE));
    }

    @Test
    void dropsALookupThatNothingReads() {
        Query query = totals(SALES.leftAssociate(STORES), PRODUCT);
        assertFires("drop unread lookup", query);
        assertThat(optimized(query)).isEqualTo(optimized(totals(SALES, PRODUCT)));
    }

    @Test
    void keepsAJoinThatDropsOrRepeatsCells() {
        assertDoesNotFire("drop unread lookup", totals(SALES.associate(STORES.where(CITY.eq(1))), PRODUCT));
        assertDoesNotFire(
                "drop unread lookup", STORES.leftJoin(BY_STORE).by(CITY).aggregate(count().as("pairs")));
    }

    @Test
    void keepsTheChecksOfALookupThatNothingReads() {
        Query promise = CITIES.derive(BROKEN.level(STORE).as(STORE)).select(COUNTRY);
        assertFires("drop unread lookup", promise);
        assertThatThrownBy(promise::run).hasMessageContaining("promises one");
        Query destroy = totals(SALES.leftAssociate(BY_STORE.destroy(PRODUCT)), DAY);
        assertDoesNotFire("drop unread lookup", destroy);
        assertThatThrownBy(destroy::run).hasMessageContaining("cannot be destroyed");
    }

    @Test
    void keepsThePromiseOfOneParentUnderAFilter() {
        assertThatThrownBy(CITIES.by(BROKEN.level(STORE)).aggregate().where(STORE.eq(99))::run)
                .hasMessageContaining("promises one");
    }

    @Test
    void computesEqualSubqueriesOnce() {
        Query query = totals(SALES, STORE).join(totals(SALES, STORE).rename(TOTAL.as("again")));
        assertFires("share equal subqueries", query);
        assertThat(optimized(query))
                .filteredOn(line -> line.startsWith("merge"))
                .hasSize(1);
    }

    @Test
    void tellsApartCubesThatOnlyHaveOneName() {
        Query one = Cube.builder().dimensions(STORE).add(1).build().query();
        Query other = Cube.builder().dimensions(STORE).add(2).build().query();
        assertDoesNotFire("share equal subqueries", one.union(other));
    }
}
