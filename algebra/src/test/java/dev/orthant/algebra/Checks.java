package dev.orthant.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.QueryException;
import java.util.List;
import org.assertj.core.api.ThrowableAssert;

/** Assertions that the tests of the API share. */
final class Checks {
    private Checks() {}

    static void assertRefused(ThrowableAssert.ThrowingCallable call, String message) {
        assertThatThrownBy(call).isInstanceOf(QueryException.class).hasMessage(message);
    }

    static void assertError(ThrowableAssert.ThrowingCallable call, String message) {
        assertThatThrownBy(call).isInstanceOf(DataException.class).hasMessage(message);
    }

    static void assertCells(Query query, String... cells) {
        assertCells(query.run().cells(), cells);
    }

    static void assertCells(List<Cell> actual, String... cells) {
        assertThat(actual).map(Cell::toString).containsExactly(cells);
    }
}
