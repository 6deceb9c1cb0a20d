package dev.orthant.algebra;

import static dev.orthant.algebra.Checks.assertError;
import static dev.orthant.algebra.Checks.assertRefused;
import static dev.orthant.algebra.Columns.column;
import static dev.orthant.algebra.Columns.integer;
import static dev.orthant.algebra.Columns.text;
import static dev.orthant.algebra.model.All.ALL;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class RecordsTest {
    record Seven(
            boolean flag, long count, BigDecimal price, double ratio, String name, LocalDate day, LocalDateTime time) {}

    record Narrow(byte tiny, short small, int usual, BigInteger huge, float ratio, char letter, DayOfWeek weekday) {}

    record Blank(
            @Nullable Boolean flag,
            @Nullable Long count,
            @Nullable BigDecimal price,
            @Nullable DayOfWeek weekday) {}

    record Count(int units) {}

    record Weekday(DayOfWeek units) {}

    record Total(Object shop, double units) {}

    record Shop(String shop) {}

    record Airport(String airportName, Number unitCost) {}

    record Stamped(Instant time) {}

    record Positive(long units) {
        Positive {
            if (units <= 0) {
                throw new IllegalStateException("not positive");
            }
        }
    }

    private static Cube units(@Nullable Object value) {
        return Cube.builder().members(column("units")).add(value).build();
    }

    @Test
    void allSevenTypesComeBack() {
        LocalDate day = LocalDate.of(1969, 12, 31);
        List<Seven> records = List.of(
                new Seven(true, Long.MAX_VALUE, new BigDecimal("-0.10"), 1e300, "", day, day.atTime(23, 59, 59, 1000)),
                new Seven(false, 0, new BigDecimal("7.25"), -0.5, "ALL", day.plusDays(1), day.atStartOfDay()));
        Cube cube = Cube.of(records);
        assertThat(cube.schema())
                .hasToString(
                        "(row integer) {flag boolean, count integer, price decimal(38, 2), ratio double, name text, day date, time timestamp}");
        assertThat(cube.toList(Seven.class)).isEqualTo(records);
    }

    @Test
    void soDoNarrowTypesAndNulls() {
        Narrow narrow =
                new Narrow(Byte.MIN_VALUE, Short.MAX_VALUE, -1, BigInteger.TEN.pow(30), 0.1f, 'x', DayOfWeek.FRIDAY);
        assertThat(Cube.of(List.of(narrow, narrow)).toList(Narrow.class)).containsExactly(narrow, narrow);
        Blank blank = new Blank(null, null, null, null);
        assertThat(Cube.of(List.of(blank)).toList(Blank.class)).containsExactly(blank);
    }

    @Test
    void anEmptyListNeedsItsClass() {
        assertThat(Cube.of(Count.class, List.of()).schema()).hasToString("(row integer) {units integer}");
        assertRefused(
                () -> Cube.of(List.of()),
                "An empty list does not show what its columns are. Use Cube.of(recordClass, list).");
    }

    @Test
    void aComponentFindsAColumnThatIsSpeltOtherwise() {
        Cube cube = Cube.builder()
                .members(integer("unit_cost"), text("Airport Name"))
                .add(5, "JFK")
                .build();
        assertThat(cube.toList(Airport.class)).containsExactly(new Airport("JFK", 5L));
    }

    @Test
    void onlyAnObjectHoldsAll() {
        Cube cube = Cube.builder()
                .dimensions(text("shop"))
                .members(integer("units"))
                .add(ALL, 2)
                .build();
        assertThat(cube.toList(Total.class)).containsExactly(new Total(ALL, 2));
        assertError(
                () -> cube.toList(Shop.class),
                "The String `shop` of Shop cannot hold ALL, in the cell (ALL) -> {units = 2}. Declare it as Object, or filter the totals out.");
    }

    @Test
    void whatAComponentCannotHoldIsAnError() {
        assertError(
                () -> units(1L << 31).toList(Count.class),
                "The int `units` of Count cannot hold 2147483648, in the cell (1) -> {units = 2147483648}.");
        assertError(
                () -> units(null).toList(Count.class),
                "The int `units` of Count cannot hold null, in the cell (1) -> {units = null}.");
        assertError(
                () -> units("Friday").toList(Weekday.class),
                "The DayOfWeek `units` of Weekday cannot hold \"Friday\", in the cell (1) -> {units = \"Friday\"}.");
        assertError(
                () -> units(0).toList(Positive.class),
                "Positive refuses the cell (1) -> {units = 0}: java.lang.IllegalStateException: not positive");
        assertRefused(
                () -> units(1.5).toList(Count.class),
                "The column `units` is double, which the int `units` of Count cannot hold.");
        assertRefused(() -> units(1).toList(Shop.class), "There is no column `shop`. The columns are `row`, `units`.");
    }

    @Test
    void badRecordsAreNamed() {
        assertRefused(
                () -> Cube.of(List.of(new Stamped(Instant.EPOCH))),
                "The component `time` of Stamped is a java.time.Instant. A cube holds booleans, numbers, strings, enums, LocalDate and LocalDateTime.");
        assertError(() -> Cube.of(List.of(new Count(1), new Shop("a"))), "Row 2 is not a Count, but a Shop.");
        assertError(() -> Cube.of(Count.class, Arrays.asList(new Count(1), null)), "Row 2 is not a Count, but null.");
    }
}
