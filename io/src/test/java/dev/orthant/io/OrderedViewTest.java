package dev.orthant.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Aggregates;
import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Keys;
import dev.orthant.algebra.Query;
import org.junit.jupiter.api.Test;

class OrderedViewTest {
    private static final Column<String> SIZE = Columns.text("size");
    private static final Column<Long> MONTH = Columns.integer("month");
    private static final Column<Long> UNITS = Columns.integer("units");

    /** The first row lacks the first column, so the columns cannot take their order from the cells'. */
    private static final Query SALES = Cube.builder()
            .dimensions(SIZE, MONTH)
            .members(UNITS)
            .add("S", 1, 1)
            .add("L", 10, 2)
            .add("L", 1, 4)
            .add("M", 10, 8)
            .build()
            .query()
            .order(SIZE, "S", "M", "L")
            .order(MONTH, 10, 1);

    @Test
    void bothAxesOfACrossTabFollowTheirOrders() {
        Cube totals = SALES.by(Keys.cube(SIZE, MONTH))
                .aggregate(Aggregates.sum(UNITS).as(UNITS))
                .run();
        assertThat(View.of(totals).pivot("month").text(Format.CSV).lines().skip(2))
                .containsExactly("S,,1,1", "M,8,,8", "L,2,4,6", "ALL,10,5,15");
        assertThat(View.of(totals).pivot("size").text(Format.CSV).lines().skip(2))
                .containsExactly("10,,8,2,10", "1,1,,4,5", "ALL,1,8,6,15");
    }

    @Test
    void aChartPutsNoDeclaredOrderOnAScaleOfNumbers() {
        String page = View.of(SALES.run()).chart().text(Format.HTML);
        assertThat(page.substring(page.indexOf("<figure>")))
                .containsSubsequence(">10</text>", ">1</text>", ">S</text>", ">M</text>", ">L</text>");
    }
}
