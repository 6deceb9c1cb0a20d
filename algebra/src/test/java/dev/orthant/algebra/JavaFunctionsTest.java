package dev.orthant.algebra;

import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Checks.assertCells;
import static dev.orthant.algebra.Checks.assertError;
import static dev.orthant.algebra.Checks.assertRefused;
import static dev.orthant.algebra.Columns.column;
import static dev.orthant.algebra.Columns.decimal;
import static dev.orthant.algebra.Columns.integer;
import static dev.orthant.algebra.Columns.real;
import static dev.orthant.algebra.Columns.text;
import static dev.orthant.algebra.Joins.combining;
import static dev.orthant.algebra.Keys.cube;
import static dev.orthant.algebra.Keys.rollup;
import static dev.orthant.algebra.model.All.ALL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.model.AggregateKind;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.Type;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class JavaFunctionsTest {
    private static final Column<String> NAME = text("name");
    private static final Column<Long> YEAR = integer("year");
    private static final Column<Long> UNITS = integer("units");
    private static final Column<String> TAG = text("tag");
    private static final Named TOTAL = sum(UNITS).as(UNITS);

    private final Query sales = Cube.builder()
            .dimensions(NAME, YEAR)
            .members(UNITS)
            .add("ab", 2, 1)
            .add("ab", 1, 2)
            .add("b", 1, 4)
            .add(null, 1, 8)
            .build()
            .query();
    private final Query byName = sales.by(NAME).aggregate(TOTAL);
    private final IllegalStateException broken = new IllegalStateException("broken");

    private <T> T breaks(T unused) {
        throw broken;
    }

    /** Adds its arguments up, and lets a test choose the result. */
    private static class Sum extends AggregateFunction<Long, Object> {
        private final Function<Long, Object> result;

        Sum(AggregateKind kind, Function<Long, Object> result) {
            super(kind, column("my_sum", Type.INTEGER), UNITS);
            this.result = result;
        }

        @Override
        protected Long start() {
            return 0L;
        }

        @Override
        protected Long add(Long sum, Cell arguments) {
            return sum + arguments.require(UNITS);
        }

        @Override
        protected Long combine(Long sum, Long other) {
            return sum + other;
        }

        @Override
        protected Object finish(Long sum) {
            return result.apply(sum);
        }
    }

    @Test
    void predicatesSeeNeitherNullNorAll() {
        Query totals = sales.by(rollup(NAME)).aggregate();
        assertCells(totals.restrict(NAME, name -> name.length() > 1), "(\"ab\") -> 1");
        assertCells(
                totals.restrictDomain(NAME, names -> List.of(names.get(names.size() - 1), "unknown")), "(\"b\") -> 1");
    }

    @Test
    void aFunctionIsNotCalledOnWhatAFilterTookAway() {
        Query lengths = byName.where(NAME.eq("ab"))
                .select(NAME.map(TAG, name -> name.substring(2)).as(TAG));
        assertCells(lengths, "(\"ab\") -> {tag = \"\"}");
    }

    @Test
    void aMergingFunctionMayAnswerNull() {
        assertCells(
                byName.merge(NAME.to(TAG, name -> name.equals("b") ? null : "x"))
                        .aggregate(TOTAL),
                "(\"x\") -> {units = 3}",
                "(null) -> {units = 12}");
    }

    @Test
    void aRepeatedAnswerCountsOnceAndNoAnswerIsNull() {
        assertCells(
                byName.merge(NAME.toMany(TAG, name -> name.equals("b") ? List.of() : List.of("x", "y", "x")))
                        .aggregate(TOTAL),
                "(\"x\") -> {units = 3}",
                "(\"y\") -> {units = 3}",
                "(null) -> {units = 12}");
    }

    @Test
    void aCombiningFunctionGetsTheFactsOfEachTotalInOrder() {
        Function<List<Cell>, Element> list = cells -> Element.of(
                TAG, cells.stream().map(cell -> cell.require(UNITS)).toList().toString());
        assertCells(
                sales.by(rollup(YEAR)).combine(list, TAG),
                "(1) -> {tag = \"[2, 4, 8]\"}",
                "(2) -> {tag = \"[1]\"}",
                "(ALL) -> {tag = \"[2, 1, 4, 8]\"}");
        assertCells(sales.by(YEAR).combine(cells -> cells.size() > 1 ? Element.ONE : Element.ZERO), "(1) -> 1");
    }

    @Test
    void aJoinGivesItTheCellsOfBothSides() {
        Query other = Cube.builder().dimensions(NAME).add("b").add("c").build().query();
        assertCells(
                byName.where(NAME.isNotNull())
                        .fullJoin(
                                other,
                                combining((left, right) -> Element.of(TAG, left.size() + ":" + right.size()), TAG)),
                "(\"ab\") -> {tag = \"1:0\"}",
                "(\"b\") -> {tag = \"1:1\"}",
                "(\"c\") -> {tag = \"0:1\"}");
    }

    @Test
    void argumentsWidenToTheirParameters() {
        Column<Double> first = real("first");
        ScalarFunction<Double> half =
                ScalarFunction.of(real("half"), List.of(first, NAME), cell -> cell.require(first) / 2);
        ScalarFunction<String> repeat =
                ScalarFunction.of(TAG, NAME, UNITS, (name, times) -> name.repeat(times.intValue()));
        assertCells(
                byName.where(UNITS.ne(4))
                        .select(
                                half.apply(UNITS, NAME).as("half"),
                                repeat.apply(NAME, UNITS).as(TAG)),
                "(\"ab\") -> {half = 1.5e0, tag = \"ababab\"}",
                "(null) -> {half = null, tag = null}");
        assertRefused(() -> byName.by(repeat.apply(NAME).as(TAG)).aggregate(), "`tag` takes 2 arguments, not 1.");
        assertRefused(
                () -> byName.by(repeat.apply(UNITS, UNITS).as(TAG)).aggregate(),
                "Argument 1 of `tag` must be text, but `units` is integer.");
    }

    @Test
    void anAggregateOfEachKindAgreesWithTheBuiltInOne() {
        Expression<Boolean> odd = YEAR.eq(2).or(UNITS.eq(4));
        Grouping groups = sales.by(cube(NAME, YEAR));
        for (AggregateKind kind : AggregateKind.values()) {
            assertThat(groups.aggregate(new Sum(kind, sum -> sum)
                                    .apply(UNITS)
                                    .where(odd)
                                    .as(UNITS))
                            .run())
                    .isEqualTo(groups.aggregate(sum(UNITS).where(odd).as(UNITS)).run());
        }
    }

    @Test
    void whatAFunctionThrowsIsTheCause() {
        Query one = sales.where(NAME.eq("b"));
        Map<Query, String> messages = Map.of(
                one.restrict(NAME, name -> breaks(true)), "`predicate` failed on \"b\"",
                one.by(NAME.map(TAG, this::breaks)).aggregate(), "`tag` failed on \"b\"",
                one.by(NAME.mapToMany(TAG, name -> breaks(List.of(name)))).aggregate(), "`tag` failed on \"b\"",
                one.by(NAME).combine(cells -> breaks(Element.ONE)), "`combine` failed",
                one.by()
                                .aggregate(new Sum(AggregateKind.ALGEBRAIC, this::breaks)
                                        .apply(UNITS)
                                        .as(UNITS)),
                        "`my_sum` failed");
        messages.forEach((query, message) -> assertThatThrownBy(query::run)
                .isInstanceOf(DataException.class)
                .hasMessage("The Java function " + message + ": java.lang.IllegalStateException: broken")
                .cause()
                .isSameAs(broken));
    }

    @Test
    void aWrongAnswerIsAnError() {
        Query one = sales.where(NAME.eq("b"));
        Column<Object> number = column("number", Type.INTEGER);
        assertError(
                one.by(NAME.map(number, name -> name)).aggregate()::run,
                "The Java function `number` failed on \"b\": The text \"b\" is not of type integer.");
        assertError(
                one.by(NAME.map(number, name -> ALL)).aggregate()::run,
                "The Java function `number` failed on \"b\": It answered ALL, which only a total has.");
        assertError(
                one.by(NAME.mapToMany(number, name -> List.of(1, 0.5))).aggregate()::run,
                "The Java function `number` failed on \"b\": The double 0.5e0 is not of type integer.");
        assertError(
                one.by(NAME.map(decimal("price", 3, 1), name -> new BigDecimal("0.25")))
                        .aggregate()::run,
                "The Java function `price` failed on \"b\": 0.25 has more decimal places than decimal(3, 1) holds.");
        assertError(
                one.by()
                        .aggregate(new Sum(AggregateKind.HOLISTIC, sum -> "many")
                                .apply(UNITS)
                                .as(UNITS))::run,
                "The Java function `my_sum` failed: The text \"many\" is not of type integer.");
        assertError(
                one.by(NAME).combine(cells -> null)::run,
                "The Java function `combine` failed: It answered null. For no cell, answer Element.ZERO.");
        assertError(
                one.by(NAME).combine(cells -> Element.ONE, TAG)::run,
                "The Java function `combine` failed: It answered 1, but its members are declared as (`tag`).");
        assertError(
                one.by(NAME).combine(cells -> Element.of(number, "x"), number)::run,
                "The Java function `combine` failed: The text \"x\" is not of type integer.");
    }

    @Test
    void aResultNeedsItsWholeType() {
        assertRefused(
                () -> NAME.map(decimal("price"), BigDecimal::new),
                "Java code gives the values of `price`, so its handle must say their whole type, as text(name) or decimal(name, precision, scale) do.");
    }
}
