package dev.orthant.algebra;

import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Checks.assertCells;
import static dev.orthant.algebra.Checks.assertError;
import static dev.orthant.algebra.Checks.assertRefused;
import static dev.orthant.algebra.Columns.column;
import static dev.orthant.algebra.Columns.date;
import static dev.orthant.algebra.Columns.decimal;
import static dev.orthant.algebra.Columns.integer;
import static dev.orthant.algebra.Columns.real;
import static dev.orthant.algebra.Columns.text;
import static dev.orthant.algebra.Columns.timestamp;
import static dev.orthant.algebra.model.All.ALL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.model.QueryException;
import dev.orthant.algebra.model.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.CharBuffer;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class CubeBuilderTest {
    private static final Column<String> NAME = text("name");
    private static final Column<Long> UNITS = integer("units");

    private final CubeBuilder builder = Cube.builder().dimensions(NAME).members(UNITS);

    private static Cube of(Column<?> member, @Nullable Object... values) {
        CubeBuilder facts = Cube.builder().members(member);
        Arrays.stream(values).forEach(facts::add);
        return facts.build();
    }

    @Test
    void rawFactsKeepDuplicatesAndTheirOrder() {
        assertCells(of(UNITS, 7, 7, null).cells(), "(1) -> {units = 7}", "(2) -> {units = 7}", "(3) -> {units = null}");
        assertThat(of(integer("row"), 1).schema().dimensions()).containsExactly("row_");
    }

    @Test
    void anOpenHandleTakesTheWidestType() {
        Cube decimals = of(column("x"), null, 1, new BigDecimal("0.5"), new BigDecimal("0.125"));
        assertThat(decimals.schema().type("x")).isEqualTo(Type.decimal(38, 3));
        assertThat(decimals.at(2).get(decimal("x"))).contains(new BigDecimal("1.000"));
        assertThat(of(column("x"), 1, 0.5).at(1).get(real("x"))).contains(1.0);
    }

    @Test
    void javaValuesTakeTheOneFormThatACubeHolds() {
        assertThat(of(real("x"), 0.1f, -0.0, Double.NaN)).isEqualTo(of(real("x"), 0.1, 0.0, null));
        assertThat(of(NAME, 'a', DayOfWeek.MONDAY, CharBuffer.wrap("b"))).isEqualTo(of(NAME, "a", "MONDAY", "b"));
    }

    @Test
    void aBuiltCubeIsUntouchedByLaterCells() {
        Cube first = builder.add("b", 1).build();
        Cube second = builder.add("a", 2).build();
        assertCells(first.cells(), "(\"b\") -> {units = 1}");
        assertCells(second.cells(), "(\"a\") -> {units = 2}", "(\"b\") -> {units = 1}");
    }

    @Test
    void aRefusedCellLeavesNoTrace() {
        assertError(() -> builder.add("a", "many"), "Row 1, column `units`: The text \"many\" is not of type integer.");
        assertCells(builder.add("b", 1).build().cells(), "(\"b\") -> {units = 1}");
    }

    @Test
    void totalsThatAreGivenCannotBeCountedTwice() {
        Query given = builder.add("a", 1).add(ALL, 1).build().query();
        assertThatThrownBy(() -> given.by().aggregate(sum(UNITS).as(UNITS)))
                .isInstanceOf(QueryException.class)
                .hasMessageContaining("totals of `name`");
    }

    @Test
    void aValueIsNeverCutToFit() {
        assertError(() -> of(UNITS, 1, 1.5), "Row 2, column `units`: The double 1.5e0 is not of type integer.");
        assertError(
                () -> of(decimal("x", 4, 2), new BigDecimal("1.234")),
                "Row 1, column `x`: 1.234 has more decimal places than decimal(4, 2) holds.");
        assertError(
                () -> of(decimal("x", 4, 2), 100),
                "Row 1, column `x`: Decimal overflow: 100.00 does not fit in decimal(4, 2).");
        assertError(
                () -> of(decimal("x"), BigInteger.TEN.pow(37), new BigDecimal("0.1")),
                "Row 2, column `x`: Decimal overflow: with the decimal places of 0.1, an earlier value has more than 38 digits.");
        assertError(
                () -> of(date("x"), LocalDateTime.of(2024, 1, 1, 8, 0)),
                "Row 1, column `x`: The timestamp @2024-01-01T08:00:00 is not of type date.");
        assertError(
                () -> of(timestamp("x"), LocalDateTime.of(2024, 1, 1, 8, 0, 0, 1)),
                "Row 1, column `x`: The timestamp 2024-01-01T08:00:00.000000001 is finer than a microsecond. Truncate it first.");
    }

    @Test
    void badCellsAreNamed() {
        assertError(() -> builder.add("a"), "Row 1 needs a value for each column (`name`, `units`), but it has 1.");
        assertError(() -> builder.add("a", ALL), "Row 1, column `units`: Only a dimension can be ALL.");
        assertError(
                () -> builder.add(Instant.EPOCH, 1),
                "Row 1, column `name`: A cube cannot hold a java.time.Instant. It holds booleans, numbers, strings, enums, LocalDate and LocalDateTime.");
        assertError(() -> of(column("x"), 1, "a"), "Row 2, column `x`: The text \"a\" is not of type integer.");
        assertError(
                () -> builder.add("a", 1).add("a", 2).build(),
                "2 rows have the position (name = \"a\"), but a cube has one cell there. Add a dimension that tells them apart, or leave `dimensions` out and combine them with `by`.");
    }

    @Test
    void badDeclarationsAreRefused() {
        assertRefused(
                () -> Cube.builder().dimensions(NAME).members(NAME), "A cube cannot have two columns named `name`.");
        assertRefused(
                () -> builder.add("a", 1).members(NAME),
                "A builder needs its dimensions and members before its first cell.");
    }
}
