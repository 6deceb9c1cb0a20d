package dev.orthant.algebra;

import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Checks.assertRefused;
import static dev.orthant.algebra.Columns.integer;
import static dev.orthant.algebra.Columns.text;
import static dev.orthant.algebra.Functions.when;
import static dev.orthant.algebra.Windows.rank;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.Type;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Where the API takes a plain Java value in the place of an expression. */
class ExpressionTest {
    private static final Column<String> NAME = text("name");
    private static final Column<Long> YEAR = integer("year");
    private static final Column<Long> UNITS = integer("units");

    private final Query sales = Cube.builder()
            .dimensions(NAME, YEAR)
            .members(UNITS)
            .add("a", 1994, 1)
            .add("a", 1995, 2)
            .add("b", 1995, 4)
            .build()
            .query();

    private List<Object> values(Expression<?> expression) {
        return sales.select(expression.as("x")).run().stream()
                .map(cell -> cell.values().get(2))
                .toList();
    }

    @Test
    void aCaseTakesConstants() {
        assertThat(values(when(UNITS.lt(2), "few").when(UNITS.lt(3), NAME).otherwise("many")))
                .containsExactly("few", "a", "many");
        assertThat(values(when(UNITS.lt(2), 0).when(UNITS.lt(3), 7).otherwise(UNITS)))
                .containsExactly(0L, 7L, 4L);
        assertThat(values(when(UNITS.lt(2), 0.5).when(UNITS.lt(3), 1.5).otherwise(2)))
                .containsExactly(0.5, 1.5, 2.0);
        assertThat(values(when(UNITS.gt(2), UNITS))).containsExactly(null, null, 4L);
    }

    @Test
    void aConstantThatOverflowsItsCastFailsOnlyWhereItIsNeeded() {
        Expression<BigDecimal> tooLarge = Functions.value(1000).cast(Columns.decimal("x", 2, 1));
        assertThat(values(when(UNITS.gt(4), tooLarge))).containsExactly(null, null, null);
        assertThatThrownBy(() -> values(when(UNITS.gt(3), tooLarge)))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("does not fit in decimal(2, 1)");
    }

    @Test
    void conditionsOnOneAggregateMakeOneFlatList() {
        Expression<Boolean> first = UNITS.gt(1);
        Expression<Boolean> second = UNITS.lt(4);
        Expression<Boolean> third = NAME.eq("a");
        Call<Long> stepwise = sum(UNITS).where(first).where(second).where(third);
        assertThat(stepwise.unresolved)
                .isEqualTo(sum(UNITS).where(first.and(second).and(third)).unresolved);
        assertThat(values(stepwise)).containsExactly(2L, 2L, 2L);
    }

    @Test
    void printsAsAScriptWritesIt() {
        assertThat(UNITS.plus(1).times(UNITS.at(YEAR.toAll()))).hasToString("(units + 1) * units at (year = all)");
        assertThat(sum(UNITS).where(NAME.eq("a")).per(YEAR)).hasToString("sum(units where name == \"a\") per (year)");
    }

    @Test
    void aCoordinateTakesAConstant() {
        assertThat(values(UNITS.at(YEAR.to(1994)))).containsExactly(1L, 1L, null);
        assertThat(values(UNITS.at(NAME.to("b")))).containsExactly(null, 4L, 4L);
    }

    @Test
    void aDoubleIsInexactAndADecimalExact() {
        assertThat(values(UNITS.times(0.5))).containsExactly(0.5, 1.0, 2.0);
        assertThat(values(UNITS.times(new BigDecimal("0.5"))))
                .map(String::valueOf)
                .containsExactly("0.5", "1.0", "2.0");
    }

    @Test
    void aListMixesValuesAndExpressions() {
        assertThat(values(UNITS.in(1, YEAR.minus(1991)))).containsExactly(true, false, true);
        assertThat(values(NAME.in(Set.of("b")))).containsExactly(false, false, true);
        assertThat(values(NAME.in(List.of()))).containsExactly(false, false, false);
    }

    @Test
    void aMisplacedClauseIsRefused() {
        assertRefused(() -> rank(UNITS).where(UNITS.gt(1)), "Only an aggregate takes `where`.");
        assertRefused(
                () -> sum(UNITS).along(YEAR),
                "Only a window function, such as cumulative or previous, takes `along`. A running total is cumulative(x).");
        assertRefused(
                () -> sales.rename(UNITS.plus(1).as("more")),
                "`rename` takes a column, not an expression. Compute that first, with `derive`.");
        assertRefused(
                () -> sales.where(text("units").eq("1")), "The column `units` is integer, but its handle says text.");
    }

    @Test
    void theLabelOfTopIsAValueOrAnExpressionWhateverTheHandle() {
        Column<Object> untyped = Columns.column("name");
        Expression<Object> label = Functions.value("Other");
        Cube byValue =
                sales.by(Keys.top(1, NAME, sum(UNITS), "Other")).aggregate().run();
        Cube byExpression =
                sales.by(Keys.top(1, untyped, sum(UNITS), label)).aggregate().run();

        assertThat(byExpression).isEqualTo(byValue);
        assertThat(byValue.domain(NAME)).containsExactly("Other", "b");
        assertRefused(
                () -> sales.by(Keys.top(1, NAME, sum(UNITS), 0)).aggregate(),
                "Like the key, the label must be text, but 0 is integer.");
    }

    @Test
    void aReportPrintsItsColumnsAndNoSortKey() {
        assertThat(sales.sort(UNITS.negate())).hasToString("Report (name text, year integer) {units integer}");
    }

    @Test
    void aCastToAHandleHasItsJavaType() {
        assertThat(values(Functions.length(YEAR.cast(NAME)))).containsExactly(4L, 4L, 4L);
        assertThat(values(UNITS.cast(Type.TEXT))).isEqualTo(values(UNITS.cast(NAME)));
        assertRefused(
                () -> sales.select(UNITS.cast(Columns.decimal("x")).as("x")),
                "A cast needs a handle that says its whole type, as text(name) or decimal(name, precision, scale) do.");
    }
}
