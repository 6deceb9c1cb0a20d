package dev.orthant.algebra;

import static dev.orthant.algebra.Checks.assertError;
import static dev.orthant.algebra.Checks.assertRefused;
import static dev.orthant.algebra.Columns.column;
import static dev.orthant.algebra.Columns.integer;
import static dev.orthant.algebra.Columns.real;
import static dev.orthant.algebra.Columns.text;
import static dev.orthant.algebra.model.All.ALL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

/** Cells and their elements. */
class CellTest {
    private static final Column<String> SHOP = text("shop");
    private static final Column<Long> YEAR = integer("year");
    private static final Column<Long> UNITS = integer("units");
    private static final Column<String> NOTE = text("note");

    private final Cell cell = Cube.builder()
            .dimensions(SHOP, YEAR)
            .members(UNITS, NOTE)
            .add("north", ALL, 3, null)
            .build()
            .cells()
            .get(0);

    @Test
    void aCellGivesItsParts() {
        assertThat(cell.values()).containsExactly("north", ALL, 3L, null);
        assertThat(cell.position()).containsExactly("north", ALL);
        assertThat(cell.element()).isEqualTo(Element.of(UNITS, 3L).and(NOTE, null));
        assertThat(cell.require(text("SHOP"))).isEqualTo("north");
        assertThatThrownBy(() -> cell.values().set(0, "south")).isInstanceOf(UnsupportedOperationException.class);
    }

    @Test
    void neitherNullNorAllIsAValue() {
        assertThat(cell.get(YEAR)).isEmpty();
        assertThat(cell.get(NOTE)).isEmpty();
        assertThat(cell.isAll(YEAR)).isTrue();
        assertThat(cell.isAll(SHOP)).isFalse();
        assertError(
                () -> cell.require(YEAR),
                "`year` has no value in the cell (\"north\", ALL) -> {units = 3, note = null}.");
    }

    @Test
    void aWrongHandleIsRefused() {
        assertRefused(() -> cell.get(integer("unit")), "There is no column `unit`. Did you mean `units`?");
        assertRefused(() -> cell.get(real("units")), "The column `units` is integer, but its handle says double.");
        assertRefused(() -> cell.element().get(SHOP), "There is no member `shop`. The members are `units`, `note`.");
        assertRefused(() -> Element.ONE.get(UNITS), "There is no member `units`.");
    }

    @Test
    void aDimensionIsNotAMember() {
        Cell member = Cube.builder()
                .dimensions(SHOP)
                .members(UNITS)
                .add("north", 3)
                .build()
                .cells()
                .get(0);
        Cell dimension = Cube.builder()
                .dimensions(SHOP, UNITS)
                .add("north", 3)
                .build()
                .cells()
                .get(0);
        assertThat(dimension).isNotEqualTo(member);
        assertThat(dimension.element()).isEqualTo(Element.ONE);
    }

    @Test
    void anElementSaysWhyItHasNoValue() {
        assertThat(Element.ZERO.get(UNITS)).isEmpty();
        assertError(() -> Element.ZERO.require(UNITS), "`units` has no value: there is no cell at this position.");
        assertError(() -> cell.element().require(NOTE), "`note` has no value in {units = 3, note = null}.");
    }

    @Test
    void tuplesAreValues() {
        Element.Tuple one = Element.of(UNITS, 3L);
        assertThat(one.and(NOTE, "a")).hasToString("{units = 3, note = \"a\"}");
        assertThat(Element.of(column("units"), 3)).isEqualTo(one).hasSameHashCodeAs(one);
        assertError(() -> Element.of(column("units"), ALL), "The member `units` cannot be ALL: only a dimension can.");
    }
}
