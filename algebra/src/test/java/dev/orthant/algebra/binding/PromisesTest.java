package dev.orthant.algebra.binding;

import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Functions.nullif;
import static dev.orthant.algebra.Functions.value;
import static dev.orthant.algebra.binding.Fixtures.CATEGORY;
import static dev.orthant.algebra.binding.Fixtures.DAY;
import static dev.orthant.algebra.binding.Fixtures.FACTS;
import static dev.orthant.algebra.binding.Fixtures.PRODUCT;
import static dev.orthant.algebra.binding.Fixtures.SALES;
import static dev.orthant.algebra.binding.Fixtures.STORE;
import static dev.orthant.algebra.binding.Fixtures.TYPE;
import static dev.orthant.algebra.binding.Fixtures.UNITS;
import static dev.orthant.algebra.binding.Fixtures.assertCells;
import static dev.orthant.algebra.binding.Fixtures.assertError;
import static dev.orthant.algebra.binding.Fixtures.assertFails;
import static dev.orthant.algebra.binding.Fixtures.listing;
import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Hierarchy;
import dev.orthant.algebra.Key;
import dev.orthant.algebra.Keys;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.LimitException;
import dev.orthant.algebra.model.Period;
import io.vavr.collection.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** What only the data can show to be wrong, and the limits. */
class PromisesTest {
    private static Hierarchy kind(@Nullable Object... rows) {
        return Hierarchy.of("kind", listing(rows), PRODUCT).then(TYPE).then(CATEGORY);
    }

    @Test
    void aSecondParentIsAnErrorEvenIfNoCellHasTheValue() {
        Hierarchy kind = kind("soap", "bar", "bath", "gel", "tube", "bath", "gel", "jar", "bath");
        assertFails(
                SALES.by(kind.level(TYPE)).aggregate(),
                "In the hierarchy `kind`, the `product` \"gel\" has 2 parents at the level `type`, but `->` "
                        + "promises one. Mend the data, or allow many with `->>`.");
        assertFails(
                SALES.where(value(false))
                        .derive(kind.level(CATEGORY).as(CATEGORY))
                        .select(),
                "In the hierarchy `kind`, the `product` \"gel\" has 2 parents at the level `type`, but `->` "
                        + "promises one. Mend the data, or allow many with `->>`.");
    }

    @Test
    void thePromiseIsCheckedFromTheLevelWhereALookupStarts() {
        Hierarchy kind = kind("soap", "bar", "bath", "soap", "bar", "bath", "candy", "bar", "food");
        assertCells(
                SALES.by(kind.level(TYPE)).aggregate(sum(UNITS).as(UNITS)),
                "(\"bar\") -> {units = 3}",
                "(null) -> {units = 4}");
        assertCells(
                SALES.by(kind.level(CATEGORY), kind.level(TYPE))
                        .aggregate(sum(UNITS).as(UNITS)),
                "(\"bath\", \"bar\") -> {units = 3}",
                "(null, null) -> {units = 4}");
        assertFails(
                SALES.by(kind.level(TYPE)).aggregate().by(kind.level(CATEGORY)).aggregate(),
                "In the hierarchy `kind`, the `type` \"bar\" has 2 parents at the level `category`, but `->` "
                        + "promises one. Mend the data, or allow many with `->>`.");
    }

    @Test
    void aGapOnTheWayUpIsNoValueWithTwoParents() {
        Hierarchy kind = kind("soap", null, "bath", "tea", null, "food");
        assertCells(SALES.by(kind.level(CATEGORY)).aggregate(), "(\"bath\") -> 1", "(\"food\") -> 1");
    }

    @Test
    void positionsAreDistinct() {
        assertFails(
                FACTS.dimensions(PRODUCT),
                "2 rows have the position (product = \"soap\"), but a cube has one cell there. Add a dimension "
                        + "that tells them apart, or leave `dimensions` out and combine them with `by`.");
        assertFails(
                SALES.destroy(STORE),
                "The dimension `store` cannot be destroyed: it has more than one value, such as \"north\" and "
                        + "\"south\". Restrict it to one value, or merge it to all.");
        assertFails(
                SALES.by(Keys.top(1, PRODUCT, sum(UNITS), "tea")).aggregate(),
                "The label \"tea\" is also one of the values that `top` keeps, so the two could not be told apart."
                        + " Choose another label.");
    }

    @Test
    void twoIntegersAreNotMatchedAsOneDouble() {
        Query integers = Cube.builder()
                .dimensions(UNITS)
                .add(1L << 53)
                .add((1L << 53) + 1)
                .build()
                .query();
        Query doubles = Cube.builder()
                .dimensions(Columns.real("units"))
                .add(0.5)
                .build()
                .query();
        assertFails(
                integers.union(doubles),
                "Two values of `units` are both 9007199254740992.0e0 when they are compared with doubles. Cast "
                        + "the doubles to integer first.");
    }

    @Test
    void aFillShiftsNoPeriod() {
        assertFails(
                SALES.fill(DAY, Period.MONTH),
                "`fill` steps by the month, but @2024-01-02 in `day` does not start one. First merge the "
                        + "dimension to `month_start(day)`.");
    }

    private static Key cubeOf(int keys) {
        return Keys.cube(IntStream.range(0, keys)
                .mapToObj(index -> UNITS.plus(index).as("k" + index))
                .toArray(Key[]::new));
    }

    @Test
    void granularitiesAreCountedBeforeTheyAreListed() {
        assertThat(SALES.where(UNITS.eq(1)).by(cubeOf(12)).aggregate().run().size())
                .isEqualTo(4096);
        assertError(
                LimitException.class,
                () -> SALES.by(cubeOf(12), Keys.rollup(STORE)).aggregate(),
                "This step has 8,192 granularities, and the limit is 4,096. Use `rollup` for some keys, or list "
                        + "the ones that you need with `sets`.");
        assertError(
                LimitException.class,
                () -> SALES.by(cubeOf(70)).aggregate(),
                "This step has 1,180,591,620,717,411,303,424 granularities, and the limit is 4,096. Use `rollup`"
                        + " for some keys, or list the ones that you need with `sets`.");
    }

    private static <T> T repeat(T start, int times, UnaryOperator<T> step) {
        return List.range(0, times).foldLeft(start, (so, unused) -> step.apply(so));
    }

    @Test
    void anExpressionWithinTheLimitsRuns() {
        Query one = SALES.where(UNITS.eq(1)).by(UNITS).aggregate();
        assertCells(one.select(repeat(UNITS.plus(0), 240, sum -> sum.plus(1)).as("x")), "(1) -> {x = 241}");
        assertCells(one.where(repeat(UNITS.gt(0), 2_000, all -> all.and(UNITS.lt(5)))), "(1) -> 1");
        assertCells(
                repeat(
                        one.select(UNITS.as("x")),
                        900,
                        cube -> cube.derive(Columns.integer("x").plus(1).as("x"))),
                "(1) -> {x = 901}");
    }

    @Test
    void oneBeyondThemIsRefusedByName() {
        assertError(
                LimitException.class,
                () -> repeat(UNITS.plus(0), 300, sum -> sum.plus(1)),
                "This expression is nested more than 250 levels deep. Compute a part of it in an earlier step.");
        assertError(
                LimitException.class,
                () -> repeat(UNITS.plus(0), 40, sum -> sum.plus(sum)),
                "Written out, this expression has more than 20,000 operations. Compute a part of it in an "
                        + "earlier step.");
        assertError(
                LimitException.class,
                () -> SALES.derive(
                        repeat(UNITS.plus(0), 40, x -> nullif(x, value(1))).as("x")),
                "Written out, this expression has more than 20,000 operations. Compute a part of it in an "
                        + "earlier step.");
        assertError(
                LimitException.class,
                () -> repeat(SALES, 2_000, cube -> cube.derive(UNITS.plus(1).as(UNITS))),
                "This query is more than 1,000 operations long. Run its first part, and go on from the cube that"
                        + " this gives.");
    }
}
