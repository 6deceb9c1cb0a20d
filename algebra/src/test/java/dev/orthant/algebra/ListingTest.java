package dev.orthant.algebra;

import static dev.orthant.algebra.Checks.assertCells;
import static dev.orthant.algebra.Checks.assertRefused;
import static dev.orthant.algebra.Columns.column;
import static dev.orthant.algebra.Columns.integer;
import static dev.orthant.algebra.Columns.text;
import static dev.orthant.algebra.Functions.abs;
import static dev.orthant.algebra.Keys.rollup;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Reports, and the listings that they give. */
class ListingTest {
    private static final Column<String> NAME = text("name");
    private static final Column<Long> UNITS = integer("units");

    record Line(String name) {}

    private final Query query = Cube.builder()
            .dimensions(NAME)
            .members(UNITS)
            .add("d", 2)
            .add("a", null)
            .add("c", -3)
            .add("b", 2)
            .add("e", 1)
            .build()
            .query();

    private static String names(Report report) {
        return report.run().toList(Line.class).stream().map(Line::name).collect(Collectors.joining());
    }

    @Test
    void nullsComeLastAndTiesInCoordinateOrder() {
        assertThat(names(query.sort(UNITS))).isEqualTo("cebda");
        assertThat(names(query.sort(UNITS.desc()))).isEqualTo("bdeca");
        assertThat(names(query.sort(UNITS.desc(), NAME.desc()))).isEqualTo("dbeca");
    }

    @Test
    void totalsComeLastInBothDirections() {
        Query totals = query.where(UNITS.eq(2)).by(rollup(NAME)).aggregate();
        assertCells(totals.sort(NAME.desc()).run(), "(\"d\") -> 1", "(\"b\") -> 1", "(ALL) -> 1");
    }

    @Test
    void anExpressionThatIsSortedByStaysHidden() {
        Report report = query.sort(abs(UNITS).desc()).limit(1);
        assertThat(report.run().schema()).isEqualTo(query.schema()).isEqualTo(report.schema());
        assertCells(report.run(), "(\"c\") -> {units = -3}");
    }

    @Test
    void sortsAndLimitsApplyInTurn() {
        assertThat(names(query.limit(3).sort(UNITS))).isEqualTo("cba");
        assertThat(names(query.sort(UNITS).limit(3).sort(NAME.desc()))).isEqualTo("ecb");
        assertThat(names(query.limit(Long.MAX_VALUE))).isEqualTo("abcde");
        assertThat(names(query.limit(0))).isEmpty();
    }

    @Test
    void aListingIsAnUnmodifiableList() {
        Listing listing = query.limit(2).run();
        assertThat(listing).isEqualTo(List.copyOf(query.run().cells().subList(0, 2)));
        assertThatThrownBy(() -> listing.get(2)).isInstanceOf(IndexOutOfBoundsException.class);
        assertThatThrownBy(listing::clear).isInstanceOf(UnsupportedOperationException.class);
    }

    @Test
    void badEndingsAreRefused() {
        assertRefused(() -> query.limit(-1), "The count of `limit` cannot be negative, but it is -1.");
        assertRefused(
                () -> query.sort(abs(UNITS)).sort(column("price")),
                "There is no column `price`. The columns are `name`, `units`.");
    }
}
