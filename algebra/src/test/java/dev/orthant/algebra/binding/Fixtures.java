package dev.orthant.algebra.binding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.Cell;
import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.CubeBuilder;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.QueryException;
import java.time.LocalDate;
import java.util.Arrays;
import org.assertj.core.api.ThrowableAssert;
import org.jspecify.annotations.Nullable;

/** Small cubes, and the assertion that pins a refusal. */
final class Fixtures {
    static final Column<String> PRODUCT = Columns.text("product");
    static final Column<String> STORE = Columns.text("store");
    static final Column<LocalDate> DAY = Columns.date("day");
    static final Column<Long> UNITS = Columns.integer("units");
    static final Column<Long> BUDGET = Columns.integer("budget");
    static final Column<String> TYPE = Columns.text("type");
    static final Column<String> CATEGORY = Columns.text("category");
    static final Column<Long> ROW = Columns.integer("row");

    static final Query FACTS = Cube.builder()
            .members(PRODUCT, STORE, DAY, UNITS)
            .add("soap", "north", LocalDate.of(2024, 1, 1), 1)
            .add("soap", "south", LocalDate.of(2024, 1, 2), 2)
            .add("tea", "north", LocalDate.of(2024, 3, 1), 4)
            .build()
            .query();
    static final Query SALES = FACTS.dimensions(PRODUCT, STORE, DAY);
    static final Query BUDGETS = Cube.builder()
            .dimensions(PRODUCT)
            .members(BUDGET)
            .add("soap", 10)
            .add("tea", 20)
            .build()
            .query();

    private Fixtures() {}

    /** Rows of a product, a type and a category. */
    static Query listing(@Nullable Object... values) {
        CubeBuilder builder = Cube.builder().members(PRODUCT, TYPE, CATEGORY);
        for (int start = 0; start < values.length; start += 3) {
            builder.add(Arrays.copyOfRange(values, start, start + 3));
        }
        return builder.build().query();
    }

    /** The step is refused as it is added. */
    static void assertRefused(ThrowableAssert.ThrowingCallable step, String message) {
        assertError(QueryException.class, step, message);
    }

    static void assertFails(Query query, String message) {
        assertError(DataException.class, query::run, message);
    }

    static void assertError(
            Class<? extends OrthantException> kind, ThrowableAssert.ThrowingCallable work, String message) {
        assertThatThrownBy(work).isInstanceOf(kind).hasMessage(message);
    }

    static void assertCells(Query query, String... cells) {
        assertThat(query.run().stream().map(Cell::toString)).containsExactly(cells);
    }
}
