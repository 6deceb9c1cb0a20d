package dev.orthant.algebra.binding;

import static dev.orthant.algebra.Aggregates.count;
import static dev.orthant.algebra.Aggregates.quantile;
import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Functions.call;
import static dev.orthant.algebra.Functions.concat;
import static dev.orthant.algebra.Functions.month;
import static dev.orthant.algebra.Functions.substring;
import static dev.orthant.algebra.Functions.value;
import static dev.orthant.algebra.Functions.year;
import static dev.orthant.algebra.Joins.left;
import static dev.orthant.algebra.Joins.members;
import static dev.orthant.algebra.Joins.on;
import static dev.orthant.algebra.Joins.pair;
import static dev.orthant.algebra.binding.Fixtures.BUDGET;
import static dev.orthant.algebra.binding.Fixtures.BUDGETS;
import static dev.orthant.algebra.binding.Fixtures.DAY;
import static dev.orthant.algebra.binding.Fixtures.FACTS;
import static dev.orthant.algebra.binding.Fixtures.PRODUCT;
import static dev.orthant.algebra.binding.Fixtures.ROW;
import static dev.orthant.algebra.binding.Fixtures.SALES;
import static dev.orthant.algebra.binding.Fixtures.STORE;
import static dev.orthant.algebra.binding.Fixtures.UNITS;
import static dev.orthant.algebra.binding.Fixtures.assertCells;
import static dev.orthant.algebra.binding.Fixtures.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Aggregates;
import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.JoinClause;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.Windows;
import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.model.Type;
import java.math.BigDecimal;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** A step that makes no sense is refused as it is added, with the cause and a remedy. */
class RefusalsTest {
    private static <T> Column<T> named(String name) {
        return Columns.column(name);
    }

    @Test
    void wrongNames() {
        assertRefused(() -> SALES.where(named("unit").gt(1)), "There is no column `unit`. Did you mean `units`?");
        assertRefused(
                () -> SALES.where(named("price").gt(1)),
                "There is no column `price`. The columns are `product`, `store`, `day`, `units`.");
        assertRefused(
                () -> SALES.derive(UNITS.as("ab"), UNITS.as("AB"))
                        .where(named("Ab").gt(1)),
                "`Ab` could be any of `ab`, `AB`. Spell it exactly.");
        assertRefused(
                () -> SALES.where(Columns.text("units").eq("1")),
                "The column `units` is integer, but its handle says text.");
        assertRefused(() -> SALES.by(UNITS.plus(1)).aggregate(), "This key needs a name. Add `as` and one.");
        assertRefused(
                () -> SALES.by(year(DAY).as("x"), month(DAY).as("x")).aggregate(),
                "The result would have two columns named `x`. Give one of them another name with `as`.");
        assertRefused(
                () -> SALES.rename(STORE.as("units")),
                "The result would have two columns named `units`. Choose another name, or rename the other "
                        + "column too.");
        assertRefused(
                () -> SALES.derive(UNITS.as("store")),
                "`store` is a dimension of the result, which keeps it anyway. A member needs a name of its own.");
    }

    @Test
    void aNameMatchedIgnoringCaseIsSpeltAsWritten() {
        Query query = SALES.by(named("Store"))
                .aggregate(sum(named("UNITS")).as("units"))
                .derive(named("units").as("Units"));
        assertThat(query.schema()).hasToString("(Store text) {Units integer}");
    }

    @Test
    void wrongTypes() {
        assertRefused(
                () -> SALES.where(STORE.eq(1)),
                "`==` cannot mix text and integer: `store` is text, and 1 is integer. Convert one with cast(... "
                        + "as type).");
        assertRefused(
                () -> SALES.where(named("day").ge("2024-01-01")),
                "`>=` cannot mix date and text: `day` is date, and \"2024-01-01\" is text. A date is written like "
                        + "@1995-01-31.");
        assertRefused(() -> SALES.where(named("units")), "A condition must be boolean, but `units` is integer.");
        assertRefused(
                () -> SALES.derive(DAY.plus(1).as("x")),
                "`+` needs a number (integer, decimal or double), but `day` is date. Dates have add_days, "
                        + "add_months and days_between.");
        assertRefused(
                () -> SALES.derive(concat(STORE, named("units")).as("x")),
                "`concat` needs text, but `units` is integer. Convert it with cast(... as text).");
        assertRefused(() -> SALES.derive(DAY.cast(Type.INTEGER).as("x")), "There is no cast from date to integer.");
        assertRefused(
                () -> SALES.by().aggregate(sum(named("store")).as("x")),
                "`sum` needs a number (integer, decimal or double), but `store` is text.");
        assertRefused(
                () -> SALES.by().aggregate(quantile(UNITS, 1.5).as("x")),
                "The second argument of `quantile` is a constant from 0 to 1, such as 0.9, but it is 1.5e0.");
        assertRefused(
                () -> SALES.derive(
                        call("round", Arrays.asList(UNITS, UNITS, UNITS)).as("x")),
                "`round` takes 1 or 2 arguments, not 3.");
        assertRefused(
                () -> SALES.fill(STORE),
                "`fill` needs a dimension of integers, dates or timestamps, but `store` is text.");
    }

    @Test
    void aMemberWhereADimensionIsNeeded() {
        assertRefused(
                () -> SALES.restrict(UNITS.gt(1)),
                "`restrict` keeps values of a dimension, but `units` is a member. Use `where` to filter on it.");
        assertRefused(
                () -> SALES.restrict(STORE.eq(PRODUCT)),
                "`restrict` names exactly one dimension, but this condition names `store`, `product`. Use "
                        + "`where`, or one `restrict` for each dimension.");
        assertRefused(
                () -> SALES.destroy(UNITS),
                "`destroy` needs a dimension, but `units` is a member. Drop members with `select`.");
        assertRefused(() -> SALES.pull(STORE), "`pull` needs a member, but `store` is a dimension.");
        assertRefused(
                () -> SALES.where(UNITS.isAll()), "Only a dimension is ever ALL, so `is all` needs the name of one.");
        assertRefused(
                () -> SALES.derive(UNITS.at(UNITS.to(value(1))).as("x")),
                "`at` needs a dimension, but `units` is a member. Make it a dimension first, with `by`, `pull` "
                        + "or `dimensions`.");
    }

    @Test
    void anOrderThatAWindowCannotFollow() {
        assertRefused(
                () -> SALES.derive(Windows.cumulative(UNITS).along(value(1)).as("x")),
                "This is the same in every cell, so it gives `along` no order. Name a column.");
        assertRefused(
                () -> SALES.derive(Windows.runningSum(UNITS, 2, Period.WEEK)
                        .along(STORE, DAY)
                        .as("x")),
                "`running_sum` counts weeks, so `along` must start with a date or a timestamp, but `store` is text."
                        + " To count cells, leave out the unit.");
    }

    @Test
    void aBoundThatFillCannotUse() {
        assertRefused(
                () -> SALES.fillBetween(DAY, "2024-01-01", null),
                "The bound after `from` must be date, like `day`, but \"2024-01-01\" is text. A date is written like @1995-01-31.");
        assertRefused(
                () -> SALES.fillBetween(DAY, null, Aggregates.max(DAY)),
                "The bound after `to` must be a constant or a parameter."
                        + " Without it, `fill` uses the least or the greatest value in the cube.");
        assertRefused(
                () -> SALES.fillBetween(DAY, null, value(null)),
                "The bound after `to` is null. For no bound, leave it out.");
    }

    @Test
    void aTermOutOfItsPlace() {
        assertRefused(
                () -> SALES.by(STORE).aggregate(UNITS),
                "`units` may differ between the cells that land on one position. Put it in an aggregate, such as"
                        + " sum(units) or max(units), or make it a key.");
        assertRefused(
                () -> SALES.merge(STORE.to(PRODUCT)).aggregate(),
                "`merge` maps `store` through an expression of itself, but this names `product`. Use `by` for "
                        + "keys over any columns.");
        assertRefused(
                () -> SALES.top(1, sum(UNITS)),
                "`sum` is an aggregate, but `top` looks at one cell only. Compute it in an earlier step, with "
                        + "`by` or `derive`.");
        assertRefused(
                () -> SALES.by(STORE).aggregate(sum(UNITS).per(PRODUCT).as("x")),
                "`per` looks at other cells, so it stands only in `derive`, `select` and `where`. Derive it in a"
                        + " step of its own.");
        assertRefused(
                () -> SALES.derive(Windows.previous(UNITS).as("x")),
                "`previous` needs `along` and the column that gives the order.");
        assertRefused(
                () -> SALES.where(left(UNITS).gt(1)),
                "`left.` and `right.` stand only in the braces of a join, an associate, a union or an intersect.");
        assertRefused(
                () -> SALES.by(STORE).aggregate().derive(value(1).as("x")).drill(PRODUCT),
                "`drill` repeats the nearest `by`, and only `where`, `restrict`, `top`, `bottom` and `order` may stand in"
                        + " between, but `derive` does.");
        assertRefused(() -> SALES.top(-1, UNITS), "The count of `top` cannot be negative, but it is -1.");
    }

    @Test
    void cubesThatDoNotMatch() {
        Query stores = SALES.by(STORE).aggregate();
        assertRefused(
                () -> stores.join(BUDGETS),
                "The two cubes share no dimension: the left has (`store`) and the right has (`product`). Pair "
                        + "some with `on`, or use `cross join` for every combination.");
        assertRefused(
                () -> stores.associate(BUDGETS),
                "An associate pairs every dimension of the right cube, but the left has no column `product`. "
                        + "Pair it after `on`, or merge it away first.");
        assertRefused(
                () -> stores.union(BUDGETS),
                "`union` needs cubes with the same dimensions, but the left has (`store`) and the right has "
                        + "(`product`). Use `rename` or `by` first.");
        assertRefused(
                () -> SALES.union(SALES.select()),
                "`union` needs cubes with the same members, but the left has (`units`) and the right has (). Use"
                        + " `select` first, or list the members in braces.");
        assertRefused(
                () -> SALES.join(BUDGETS, pair(DAY, PRODUCT)),
                "These cannot be matched: on the left `day` is date, and on the right `product` is text. Convert"
                        + " one with cast(... as type).");
        assertRefused(
                () -> SALES.join(SALES, on(STORE)),
                "The result would have two dimensions named `product`. Join on it, rename one first, or name the"
                        + " pair with `as`.");
        assertRefused(
                () -> SALES.join(SALES),
                "Both cubes have a column `units`. Rename one, or list the members in braces, as in { other = "
                        + "right.units }.");
    }

    @Test
    void rawFactsAreNotMatchedOnTheirRows() {
        assertRefused(
                () -> FACTS.join(FACTS),
                "This join would match raw facts on `row`, which is only their order in the source. Say what "
                        + "identifies a cell, with `dimensions (...)` after the source or with `by`.");
        assertRefused(
                () -> FACTS.intersect(FACTS),
                "This intersect would match raw facts on `row`, which is only their order in the source. Say "
                        + "what identifies a cell, with `dimensions (...)` after the source or with `by`.");
        assertThat(FACTS.union(FACTS).run().size()).isEqualTo(6);
    }

    @Test
    void aRowNumberThatAJoinMatchedIsAKeyFromThenOn() {
        Query numbers = Cube.builder()
                .dimensions(Columns.decimal("n", 2, 1))
                .add(new BigDecimal("2.0"))
                .build()
                .query();
        Query keyed = FACTS.select(UNITS).join(numbers, pair(ROW, named("n")));
        assertCells(keyed.union(keyed), "(2.0) -> {units = 2}");
    }

    @Test
    void nothingFansOutInAJoin() {
        JoinClause initial = pair(substring(PRODUCT, 1, 1), substring(PRODUCT, 1, 1));
        assertRefused(
                () -> SALES.join(BUDGETS, initial),
                "Several left cells may land on one position, since the join maps a dimension of theirs. Say in "
                        + "braces how to combine them, as in { units = sum(left.units) }.");
        assertRefused(
                () -> SALES.join(BUDGETS, initial, members(BUDGET)),
                "Several right cells may land on one position, since the join maps a dimension of theirs. Put "
                        + "`budget` in an aggregate, such as sum or max.");
        assertRefused(
                () -> SALES.join(BUDGETS, members(sum(UNITS.times(BUDGET)).as("x"))),
                "In a join, an aggregate ranges over the cells of one side, but this `sum` names both. Aggregate"
                        + " each side by itself, or join first and use `by` after.");
        assertRefused(
                () -> SALES.join(BUDGETS, members(count().as("x"))),
                "In a join, an aggregate ranges over the cells of one side, but this `count` names neither. Name"
                        + " a column of one, as in count(left.x).");
        assertRefused(
                () -> SALES.join(SALES, members(UNITS)), "Both cubes have `units`. Write left.units or right.units.");
    }

    @Test
    void aRightDimensionIsNotTakenForTheLeftOneOfItsName() {
        Column<String> own = Columns.text("own");
        JoinClause members =
                members(PRODUCT.as(own), sum(BUDGET).where(own.eq("soap")).as("x"));
        assertRefused(
                () -> SALES.associate(BUDGETS, pair(value("tea"), PRODUCT), members),
                "This aggregate cannot read `own`, which comes from a hierarchy or from the other side of a "
                        + "join. Use it in a later step.");
    }

    @Test
    void aCrossJoinOfRawFactsMatchesNothing() {
        Query facts = Cube.builder().members(UNITS).add(1).build().query();
        assertRefused(
                () -> facts.crossJoin(facts.select()),
                "Both sides are raw facts, so the result would have two dimensions named `row`. Say what identifies a"
                        + " cell, with `dimensions (...)` after a source or with `by`.");
    }
}
