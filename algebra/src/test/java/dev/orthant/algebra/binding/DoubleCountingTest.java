package dev.orthant.algebra.binding;

import static dev.orthant.algebra.Aggregates.count;
import static dev.orthant.algebra.Aggregates.max;
import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Functions.coalesce;
import static dev.orthant.algebra.Functions.length;
import static dev.orthant.algebra.Functions.upper;
import static dev.orthant.algebra.Functions.value;
import static dev.orthant.algebra.Joins.members;
import static dev.orthant.algebra.Joins.on;
import static dev.orthant.algebra.Joins.pair;
import static dev.orthant.algebra.Keys.rollup;
import static dev.orthant.algebra.Keys.top;
import static dev.orthant.algebra.binding.Fixtures.BUDGET;
import static dev.orthant.algebra.binding.Fixtures.BUDGETS;
import static dev.orthant.algebra.binding.Fixtures.CATEGORY;
import static dev.orthant.algebra.binding.Fixtures.FACTS;
import static dev.orthant.algebra.binding.Fixtures.PRODUCT;
import static dev.orthant.algebra.binding.Fixtures.SALES;
import static dev.orthant.algebra.binding.Fixtures.STORE;
import static dev.orthant.algebra.binding.Fixtures.TYPE;
import static dev.orthant.algebra.binding.Fixtures.UNITS;
import static dev.orthant.algebra.binding.Fixtures.assertCells;
import static dev.orthant.algebra.binding.Fixtures.assertRefused;
import static dev.orthant.algebra.binding.Fixtures.listing;

import dev.orthant.algebra.Hierarchy;
import dev.orthant.algebra.Member;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.Windows;
import org.junit.jupiter.api.Test;

/** Nothing is counted twice: each way to do so is refused, and each remedy gives the right sum. */
class DoubleCountingTest {
    private static final Member TOTAL = sum(UNITS).as(UNITS);
    private static final Member BUDGETED = sum(BUDGET).as(BUDGET);
    private static final Query TOTALS = SALES.by(rollup(STORE), PRODUCT).aggregate(TOTAL);
    private static final Query JOINED =
            SALES.by(PRODUCT, STORE).aggregate(TOTAL).join(BUDGETS);
    private static final Hierarchy TAGS = Hierarchy.of(
                    "tags", listing("soap", "bio", "green", "soap", "refill", "green"), PRODUCT)
            .thenMany(TYPE)
            .then(CATEGORY);

    private static final String MIXED =
            "This step would merge the totals of `store` with the cells that they total, and count those twice."
                    + " First keep one or the other: `where store is not all`, or `where store is all`.";

    private static String repeated(String member, String dimension) {
        return ("Summing `%s` across `%s` would count it more than once: a join, an unpivot or a key with many parents repeats it along `%2$s`."
                        + " Aggregate before that step, start again from the facts, or filter `%2$s` to one value."
                        + " If each copy is meant to count, or only one is left, sum `%1$s * 1` and allow the warning `copied-value`.")
                .formatted(member, dimension);
    }

    @Test
    void noStepMergesTotalsWithTheirCells() {
        assertRefused(() -> TOTALS.by(PRODUCT).aggregate(TOTAL), MIXED);
        assertRefused(() -> TOTALS.by(upper(STORE), PRODUCT).aggregate(TOTAL), MIXED);
        assertRefused(() -> TOTALS.by(rollup(STORE)).aggregate(TOTAL), MIXED);
        assertRefused(() -> TOTALS.by(top(1, STORE, sum(UNITS), "Other")).aggregate(TOTAL), MIXED);
        assertRefused(() -> TOTALS.merge(STORE.toAll()).aggregate(TOTAL), MIXED);
        assertRefused(() -> TOTALS.join(BUDGETS, pair(upper(STORE), PRODUCT).as("key"), on(PRODUCT), members()), MIXED);
    }

    @Test
    void aUnionOfCellsAndTotalsIsMixedToo() {
        Query cells = SALES.by(STORE).aggregate(TOTAL);
        assertRefused(
                () -> cells.union(cells.merge(STORE.toAll()).aggregate(TOTAL))
                        .by()
                        .aggregate(TOTAL),
                MIXED);
    }

    @Test
    void aCubeThatWasRunRemembersItsTotalsAndItsRepeats() {
        assertRefused(() -> TOTALS.run().query().by().aggregate(TOTAL), MIXED);
        assertRefused(() -> JOINED.run().query().by().aggregate(BUDGETED), repeated("budget", "store"));
    }

    @Test
    void aTotalIsNotRolledUp() {
        assertRefused(
                () -> TOTALS.where(STORE.isAll()).by(rollup(STORE)).aggregate(TOTAL),
                "`store` is ALL in every cell, so rolling it up would give each total twice. Make it a plain "
                        + "key, leave it out, or start from the cells where it is not all.");
    }

    @Test
    void aFilterOnTheTotalsIsTheRemedy() {
        assertCells(TOTALS.where(STORE.isAll()).by().aggregate(TOTAL), "() -> {units = 7}");
        assertCells(TOTALS.where(UNITS.gt(0).and(STORE.isNotAll())).by().aggregate(TOTAL), "() -> {units = 7}");
        assertCells(TOTALS.restrict(STORE.eq("north")).by().aggregate(TOTAL), "() -> {units = 5}");
        assertCells(
                TOTALS.by(STORE).aggregate(TOTAL),
                "(\"north\") -> {units = 5}",
                "(\"south\") -> {units = 2}",
                "(ALL) -> {units = 7}");
    }

    @Test
    void aFilterThatATotalMayPassIsNoRemedy() {
        assertRefused(() -> TOTALS.where(STORE.isNotNull()).by().aggregate(TOTAL), MIXED);
        assertRefused(() -> TOTALS.where(STORE.isNotAll().or(UNITS.gt(0))).by().aggregate(TOTAL), MIXED);
        assertRefused(
                () -> TOTALS.where(coalesce(STORE, value("x")).ne("south")).by().aggregate(TOTAL), MIXED);
    }

    @Test
    void noSumAddsUpTheCopiesThatAJoinMade() {
        String message = repeated("budget", "store");
        assertRefused(() -> JOINED.by().aggregate(BUDGETED), message);
        assertRefused(() -> JOINED.by(rollup(STORE)).aggregate(BUDGETED), message);
        assertRefused(() -> JOINED.merge(STORE.to(length(STORE))).aggregate(BUDGETED), message);
        assertRefused(() -> JOINED.derive(BUDGETED), message);
        assertRefused(
                () -> JOINED.derive(Windows.cumulative(BUDGET).along(STORE).as("so_far")), message);
        assertRefused(
                () -> JOINED.by().aggregate(count().where(UNITS.lt(sum(BUDGET))).as("few")), message);
        assertRefused(() -> JOINED.where(STORE.in("north", "south")).by().aggregate(BUDGETED), message);
        assertRefused(() -> FACTS.associate(BUDGETS).by(PRODUCT).aggregate(BUDGETED), repeated("budget", "row"));
    }

    @Test
    void copiesStayCopiesThroughOtherSteps() {
        String message = repeated("budget", "store");
        assertRefused(() -> JOINED.by(STORE).aggregate(BUDGETED).by().aggregate(BUDGETED), message);
        assertRefused(
                () -> JOINED.where(STORE.eq("north"))
                        .union(JOINED.where(STORE.eq("south")))
                        .by()
                        .aggregate(BUDGETED),
                message);
        assertRefused(
                () -> JOINED.select(BUDGET.as(UNITS))
                        .rename(STORE.as("shop"))
                        .by()
                        .aggregate(TOTAL),
                repeated("units", "shop"));
    }

    @Test
    void aSumThatMeetsNoCopyIsAllowed() {
        assertCells(JOINED.by().aggregate(TOTAL), "() -> {units = 7}");
        assertCells(JOINED.where(STORE.eq("north")).by().aggregate(BUDGETED), "() -> {budget = 30}");
        assertCells(JOINED.restrict(STORE.eq(max(STORE))).by().aggregate(BUDGETED), "() -> {budget = 10}");
        assertCells(JOINED.by().aggregate(sum(BUDGET).where(STORE.eq("north")).as(BUDGET)), "() -> {budget = 30}");
        assertCells(
                JOINED.by(STORE).aggregate(BUDGETED), "(\"north\") -> {budget = 30}", "(\"south\") -> {budget = 10}");
        assertCells(JOINED.by().aggregate(sum(BUDGET.times(UNITS)).as("cost")), "() -> {cost = 110}");
    }

    @Test
    void manyParentsCountAFactOnceUnderEachAndOnceInATotal() {
        assertRefused(
                () -> SALES.by(TAGS.level(TYPE)).aggregate(TOTAL).by().aggregate(TOTAL), repeated("units", "type"));
        assertCells(
                SALES.by(rollup(TAGS.level(CATEGORY), TAGS.level(TYPE))).aggregate(TOTAL),
                "(\"green\", \"bio\") -> {units = 3}",
                "(\"green\", \"refill\") -> {units = 3}",
                "(\"green\", ALL) -> {units = 3}",
                "(null, null) -> {units = 4}",
                "(null, ALL) -> {units = 4}",
                "(ALL, ALL) -> {units = 7}");
        assertRefused(
                () -> SALES.derive(TAGS.level(TYPE).as(TYPE)),
                "A value may have many parents at the level `type`, so that level stands only as a whole key of "
                        + "`by`, `merge` or `join`.");
    }
}
