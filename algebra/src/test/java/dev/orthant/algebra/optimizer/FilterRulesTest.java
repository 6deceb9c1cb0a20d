package dev.orthant.algebra.optimizer;

import static dev.orthant.algebra.Aggregates.count;
import static dev.orthant.algebra.Columns.integer;
import static dev.orthant.algebra.Functions.value;
import static dev.orthant.algebra.Functions.when;
import static dev.orthant.algebra.Functions.year;
import static dev.orthant.algebra.Keys.cube;
import static dev.orthant.algebra.Keys.rollup;
import static dev.orthant.algebra.Ranking.ranking;
import static dev.orthant.algebra.Windows.cumulative;
import static dev.orthant.algebra.optimizer.Shop.CITY;
import static dev.orthant.algebra.optimizer.Shop.CODE_NUMBER;
import static dev.orthant.algebra.optimizer.Shop.DAY;
import static dev.orthant.algebra.optimizer.Shop.PRODUCT;
import static dev.orthant.algebra.optimizer.Shop.SALES;
import static dev.orthant.algebra.optimizer.Shop.STORE;
import static dev.orthant.algebra.optimizer.Shop.STORES;
import static dev.orthant.algebra.optimizer.Shop.TOTAL;
import static dev.orthant.algebra.optimizer.Shop.UNITS;
import static dev.orthant.algebra.optimizer.Shop.YEAR;
import static dev.orthant.algebra.optimizer.Shop.asFile;
import static dev.orthant.algebra.optimizer.Shop.assertDoesNotFire;
import static dev.orthant.algebra.optimizer.Shop.assertFires;
import static dev.orthant.algebra.optimizer.Shop.optimized;
import static dev.orthant.algebra.optimizer.Shop.totals;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.Query;
import java.time.LocalDate;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;

class FilterRulesTest {
    private static final Query BY_STORE = totals(SALES, PRODUCT, STORE);
    private static final Query FEW_STORES = STORES.where(STORE.lt(5));

    @Test
    void foldsConstants() {
        Query query = SALES.where(UNITS.gt(value(2).times(3)));
        assertFires("fold constants", query);
        assertThat(optimized(query)).contains("where units > 6");
    }

    @Test
    void leavesAConstantThatFails() {
        Query query = SALES.derive(
                when(UNITS.lt(0), value("x").cast(UNITS)).otherwise(UNITS).as(TOTAL));
        assertDoesNotFire("fold constants", query);
        assertThat(query.run().size()).isEqualTo(20_000);
    }

    @Test
    void fusesFilters() {
        Query query = SALES.where(UNITS.gt(3)).where(STORE.eq(1));
        assertFires("fuse filters", query);
        assertThat(optimized(query)).contains("where units > 3 and store == 1");
    }

    @Test
    void doesNotFuseAFilterThatMayFailWithOneThatMayBeNull() {
        assertDoesNotFire(
                "fuse filters", SALES.where(when(STORE.lt(5), value(true))).where(CODE_NUMBER.gt(1)));
    }

    @Test
    void movesAFilterThroughPushPullAndRename() {
        Query query = SALES.pull(STORE)
                .push(STORE.as("shop"))
                .rename(integer("shop").as("outlet"))
                .where(integer("outlet").eq(1));
        assertFires("move filter through reshaping", query);
        assertThat(optimized(query).get(1)).isEqualTo("where store == 1");
    }

    @Test
    void doesNotMoveAFilterThroughTheCheckOfDestroy() {
        Query query = BY_STORE.push(STORE.as("shop"))
                .destroy(STORE)
                .where(integer("shop").eq(1));
        assertDoesNotFire("move filter through reshaping", query);
        assertThatThrownBy(query::run).hasMessageContaining("`store` cannot be destroyed");
    }

    @Test
    void movesAFilterThroughADerive() {
        Query query = SALES.derive(year(DAY).as(YEAR)).where(YEAR.eq(1995));
        assertFires("move filter through derive", query);
        assertThat(optimized(query).get(1)).isEqualTo("where year(day) == 1995");
    }

    @Test
    void doesNotCopyAJavaFunctionIntoAFilter() {
        assertDoesNotFire(
                "move filter through derive",
                SALES.derive(DAY.map(YEAR, day -> (long) day.getYear()).as(YEAR))
                        .where(YEAR.eq(1995)));
    }

    @Test
    void movesAFilterThroughTheMappingOfAMerge() {
        Query query = totals(SALES, year(DAY), rollup(STORE)).restrict(YEAR.eq(1995));
        assertFires("move filter through merge", query);
        assertThat(optimized(query).get(1)).isEqualTo("where year(day) == 1995");
    }

    @Test
    void doesNotMoveAFilterOnAMemberOrUnderATotal() {
        assertDoesNotFire("move filter through merge", BY_STORE.where(TOTAL.gt(100)));
        assertDoesNotFire(
                "move filter through merge",
                totals(SALES, PRODUCT, rollup(STORE)).where(STORE.eq(1).or(STORE.isAll())));
    }

    @Test
    void doesNotMoveAFilterUnderTheGrandTotal() {
        Query query = SALES.by().aggregate(count().as(TOTAL)).where(value(false));
        assertDoesNotFire("move filter through merge", query);
        assertThat(query.run().size()).isZero();
    }

    @Test
    void dropsTheGranularitiesThatAFilterExcludes() {
        Query query = totals(SALES, cube(PRODUCT, STORE)).where(PRODUCT.isAll());
        assertFires("drop granularities", query);
        assertThat(optimized(query))
                .containsExactly(
                        "scan sales (store, units)",
                        "merge (product = null, store) sets (store) () {total = sum(units)}");
    }

    @Test
    void keepsGranularitiesThatMayPass() {
        assertDoesNotFire(
                "drop granularities",
                totals(SALES, cube(PRODUCT, STORE)).where(STORE.eq(1).or(TOTAL.gt(200))));
    }

    @Test
    void makesALeftJoinInner() {
        assertFires("make join inner", SALES.leftAssociate(FEW_STORES).where(CITY.eq(1)));
    }

    @Test
    void keepsALeftJoinWhoseNullsMayPass() {
        assertDoesNotFire(
                "make join inner",
                SALES.leftAssociate(FEW_STORES).where(CITY.eq(1).or(CITY.isNull())));
    }

    @Test
    void movesAFilterIntoBothSidesOfAJoin() {
        Query query = BY_STORE.join(STORES).where(STORE.lt(9).and(CITY.eq(1)));
        assertFires("move filter into join", query);
        assertThat(optimized(query))
                .containsSubsequence("where store < 9", "where store < 9 and city == 1", "inner join on store");
    }

    @Test
    void doesNotMoveAFilterIntoASideThatMayBeAbsent() {
        assertDoesNotFire("move filter into join", BY_STORE.leftJoin(FEW_STORES).where(CITY.isNull()));
        assertDoesNotFire(
                "move filter into join",
                BY_STORE.where(STORE.gt(2)).fullJoin(FEW_STORES).where(TOTAL.isNull()));
    }

    @Test
    void doesNotMoveAFilterThatMayFailOntoCellsThatAJoinRemoves() {
        Query query = SALES.associate(FEW_STORES).where(CODE_NUMBER.eq(3));
        assertDoesNotFire("move filter into join", query);
        assertThat(query.run().size()).isPositive();
    }

    @Test
    void movesArithmeticIntoAJoinOnlyWhereItsBoundsShowThatItFits() {
        assertFires(
                "move filter into join",
                SALES.associate(FEW_STORES).where(UNITS.times(UNITS).gt(50)));
        assertDoesNotFire(
                "move filter into join",
                asFile(SALES).associate(FEW_STORES).where(UNITS.times(UNITS).gt(50)));
        assertDoesNotFire(
                "move filter into join",
                SALES.associate(FEW_STORES)
                        .where(STORE.times(Long.MAX_VALUE / 4).gt(50)));
    }

    @Test
    void doesNotMoveAFilterThroughAWholeDomainRestriction() {
        Query query =
                BY_STORE.restrictDomain(STORE, stores -> stores.subList(0, 2)).where(STORE.gt(0));
        assertDoesNotFire("move filter through merge", query);
        assertThat(BY_STORE.restrictToBottom(STORE, 2).where(STORE.gt(0)).run().domain(STORE))
                .containsExactly(1L);
        assertThat(query.run().domain(STORE)).containsExactly(1L);
    }

    @Test
    void movesAFilterIntoAUnionOfFacts() {
        assertFires("move filter into append", totals(SALES.union(SALES).where(STORE.eq(1)), PRODUCT));
    }

    @Test
    void doesNotMoveAFilterIntoAUnionWhoseRowNumbersShow() {
        assertDoesNotFire("move filter into append", SALES.union(SALES).where(STORE.eq(1)));
    }

    @Test
    void movesAFilterOnWholePartitionsThroughTopAndWindows() {
        assertFires(
                "move filter through partitions",
                BY_STORE.top(3, ranking(TOTAL).per(STORE)).where(STORE.eq(1)));
        assertFires(
                "move filter through partitions",
                BY_STORE.derive(cumulative(TOTAL).along(STORE).as("so_far")).where(PRODUCT.eq("p1")));
    }

    @Test
    void doesNotMoveAnyOtherFilterThroughThem() {
        assertDoesNotFire(
                "move filter through partitions",
                BY_STORE.top(3, ranking(TOTAL).per(STORE)).where(PRODUCT.eq("p1")));
        assertDoesNotFire(
                "move filter through partitions",
                BY_STORE.derive(cumulative(TOTAL).along(STORE).as("so_far")).where(STORE.eq(1)));
    }

    @Test
    void movesWhatAllReadersFilterIntoASharedSubquery() {
        Query query = BY_STORE.where(STORE.eq(1)).union(BY_STORE.where(STORE.eq(2)));
        assertFires("move filters into shared", query);
        assertThat(optimized(query).get(1)).isEqualTo("where store == 1 or store == 2");
    }

    @Test
    void unitesTheRangesOfDatesThatTouch() {
        Query byDay = totals(SALES, DAY);
        BiFunction<String, String, Query> between =
                (from, until) -> byDay.where(DAY.ge(LocalDate.parse(from)).and(DAY.lt(LocalDate.parse(until))));
        Query query = byDay.where(year(DAY).eq(1995))
                .union(between.apply("1994-11-01", "1995-01-01"))
                .union(between.apply("1996-01-02", "1996-02-01"));
        assertFires("move filters into shared", query);
        assertThat(optimized(query).get(1))
                .isEqualTo(
                        "where day >= @1994-11-01 and day < @1996-01-01 or day >= @1996-01-02 and day < @1996-02-01");
    }

    @Test
    void leavesASharedSubqueryThatOneReaderTakesWhole() {
        assertDoesNotFire(
                "move filters into shared",
                BY_STORE.derive(TOTAL.at(STORE.to(STORE.minus(1))).as("before")).where(STORE.eq(2)));
    }

    @Test
    void tellsASourceWhatItMaySkip() {
        Query query = totals(asFile(SALES), STORE).where(STORE.eq(1));
        assertFires("move filter into source", query);
        assertThat(optimized(query)).startsWith("scan sales (store, units) hint store == 1", "where store == 1");
    }

    @Test
    void givesNoHintThatMayFailOrHideADuplicate() {
        assertDoesNotFire("move filter into source", asFile(SALES).where(CODE_NUMBER.eq(1)));
        Query duplicates = asFile(SALES).dimensions(STORE).where(STORE.eq(99));
        assertDoesNotFire("move filter into source", duplicates);
        assertThatThrownBy(duplicates::run).hasMessageContaining("rows have the position");
    }
}
