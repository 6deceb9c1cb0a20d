package dev.orthant.algebra;

import static dev.orthant.algebra.Aggregates.count;
import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Checks.assertCells;
import static dev.orthant.algebra.Checks.assertRefused;
import static dev.orthant.algebra.Columns.column;
import static dev.orthant.algebra.Columns.decimal;
import static dev.orthant.algebra.Columns.integer;
import static dev.orthant.algebra.Columns.real;
import static dev.orthant.algebra.Columns.text;
import static dev.orthant.algebra.Columns.timestamp;
import static dev.orthant.algebra.Keys.cube;
import static dev.orthant.algebra.model.All.ALL;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class CubeTest {
    private static final Column<String> MODEL = text("model");
    private static final Column<Long> YEAR = integer("year");
    private static final Column<Long> UNITS = integer("units");

    private final Cube cars = cars().add("Ford", 1995, 4)
            .add(null, 1994, 8)
            .add("ALL", 1994, null)
            .add("Ford", 1994, 2)
            .build();
    private final Cube totals =
            cars.query().by(cube(MODEL, YEAR)).aggregate(sum(UNITS).as(UNITS)).run();

    private static CubeBuilder cars() {
        return Cube.builder().dimensions(MODEL, YEAR).members(UNITS);
    }

    @Test
    void cubesAreEqualWhateverTheOrderOfTheirCells() {
        Cube one = cars().add("a", 1, 1).add("b", 1, 2).build();
        Cube other = cars().add("b", 1, 2)
                .add("c", 1, 9)
                .add("a", 1, 1)
                .build()
                .query()
                .where(UNITS.lt(9))
                .run();
        assertThat(other).isEqualTo(one).hasSameHashCodeAs(one);
    }

    @Test
    void anyDifferenceMakesThemUnequal() {
        assertThat(cars().add("a", 1, 1).build())
                .isNotEqualTo(cars().add("a", 1, 2).build())
                .isNotEqualTo(cars().add("A", 1, 1).build())
                .isNotEqualTo(cars().add("a", 1, null).build())
                .isNotEqualTo(cars().add("a", 1, 1).add("b", 1, 1).build())
                .isNotEqualTo(Cube.builder()
                        .dimensions(MODEL)
                        .members(YEAR, UNITS)
                        .add("a", 1, 1)
                        .build())
                .isNotEqualTo(Cube.builder()
                        .dimensions(MODEL, YEAR)
                        .members(real("units"))
                        .add("a", 1, 1)
                        .build());
        assertThat(cars().build()).isNotEqualTo(Cube.builder().dimensions(MODEL).build());
    }

    @Test
    void nullAllAndTheTextAllAreThreeCoordinates() {
        assertThat(totals.at(null, 1994).get(UNITS)).contains(8L);
        assertThat(totals.at(ALL, 1994).get(UNITS)).contains(10L);
        assertThat(totals.at("ALL", 1994)).isEqualTo(Element.of(UNITS, null));
        assertThat(totals.at(ALL, ALL).require(UNITS)).isEqualTo(14);
        assertThat(totals.at("Ford", null)).isEqualTo(Element.ZERO);
    }

    @Test
    void cellsComeInCoordinateOrder() {
        assertCells(
                totals.stream().filter(cell -> cell.isAll(YEAR)).toList(),
                "(\"ALL\", ALL) -> {units = null}",
                "(\"Ford\", ALL) -> {units = 6}",
                "(null, ALL) -> {units = 8}",
                "(ALL, ALL) -> {units = 14}");
    }

    @Test
    void eachTypeIsACoordinateAndAMember() {
        List<Object> values = List.of(
                true,
                Long.MIN_VALUE,
                new BigDecimal("12345678901234567890123456789012345.678"),
                0.1,
                "\uD83D\uDC26 ",
                LocalDate.of(1, 1, 1),
                LocalDateTime.of(9999, 12, 31, 23, 59, 59, 999_999_000));
        for (Object value : values) {
            Column<Object> key = column("key");
            Column<Object> member = column("member");
            Cube cube = Cube.builder()
                    .dimensions(key)
                    .members(member)
                    .add(null, value)
                    .add(value, null)
                    .build();
            assertThat(cube.at((Object) null).get(member)).contains(value);
            assertThat(cube.at(value)).isEqualTo(Element.of(member, null));
            assertThat(cube.domain(key)).containsExactly(value);
        }
    }

    @Test
    void aCoordinateWidensAndIsNeverRounded() {
        Cube prices = Cube.builder()
                .dimensions(decimal("price", 5, 2))
                .add(2)
                .add(new BigDecimal("1.25"))
                .build();
        assertThat(prices.at(2)).isEqualTo(Element.ONE);
        assertThat(prices.at(new BigDecimal("1.2500"))).isEqualTo(Element.ONE);
        assertThat(prices.at(new BigDecimal("1.251"))).isEqualTo(Element.ZERO);
        assertThat(prices.at(new BigDecimal("2.4"))).isEqualTo(Element.ZERO);

        LocalDate day = LocalDate.of(2024, 2, 29);
        assertThat(Cube.builder().dimensions(timestamp("at")).add(day).build().at(day))
                .isEqualTo(Element.ONE);
    }

    @Test
    void aWrongPositionIsRefused() {
        assertRefused(() -> cars.at("Ford"), "A position of this cube has 2 coordinates (`model`, `year`), not 1.");
        assertRefused(() -> cars.at("Ford", "1994"), "The dimension `year` is integer, but \"1994\" is text.");
    }

    @Test
    void aScalarHasOnePosition() {
        assertThat(cars.query().by().aggregate(count().as(UNITS)).run().at().get(UNITS))
                .contains(4L);
        assertThat(Cube.builder().dimensions().build().at()).isEqualTo(Element.ZERO);
    }

    @Test
    void aDomainIsSortedAndHasOnlyTheValuesThatAreLeft() {
        assertThat(cars.domain(MODEL)).containsExactly("ALL", "Ford");
        assertThat(cars.query().where(UNITS.eq(4)).run().domain(YEAR)).containsExactly(1995L);
        assertThat(cars().build().domain(YEAR)).isEmpty();
    }

    @Test
    void aDomainLeavesTotalsOut() {
        assertThat(totals.domain(YEAR)).containsExactly(1994L, 1995L);
        assertThat(totals.query().where(YEAR.isAll()).run().domain(MODEL)).containsExactly("ALL", "Ford");
        assertThat(totals.query().where(YEAR.isAll()).run().domain(YEAR)).isEmpty();
    }

    @Test
    void aLongCubePrintsItsFirstCells() {
        CubeBuilder years = Cube.builder().dimensions(YEAR);
        LongStream.range(0, 1500).forEach(years::add);
        assertThat(years.build().toString())
                .startsWith("(year integer) {}\n  (0) -> 1\n")
                .endsWith("\n  (19) -> 1\n  ... 1,500 cells in all");
    }
}
