package dev.orthant.conformance.generator;

import static dev.orthant.algebra.Aggregates.max;
import static dev.orthant.algebra.Aggregates.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.model.DataException;
import dev.orthant.conformance.reference.Reference;
import dev.orthant.conformance.shrinking.RunnableScript;
import org.junit.jupiter.api.Test;

/** The assertion fails on each way in which an engine can be wrong, and on no other. */
class AgreementTest {
    private static final Column<String> K = Columns.text("k");
    private static final Column<Long> X = Columns.integer("x");
    private static final Query CUBE = Cube.builder()
            .dimensions(K)
            .members(X)
            .add("a", 1)
            .add("b", Long.MAX_VALUE)
            .build()
            .query();
    private static final Query OVERFLOWING = CUBE.derive(X.plus(1).as(X));
    private static final Query SMALL = CUBE.where(K.eq("a"));
    private static final Engine FAILING = query -> {
        throw new DataException("No.");
    };

    private static void assertDisagrees(Query query, Query answer, String why) {
        Engine engine = asked ->
                Reference.run(Internals.API.pipeline(asked).equals(Internals.API.pipeline(query)) ? answer : asked);
        assertThatThrownBy(() -> Agreement.assertAgrees(engine, query))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining(why);
    }

    @Test
    void findsAWrongCube() {
        assertDisagrees(SMALL, SMALL.derive(X.plus(1).as(X)), "expected (\"a\", 1), but got (\"a\", 2)");
        assertDisagrees(SMALL, CUBE, "expected 1 cells, but got 2");
        assertDisagrees(SMALL, SMALL.select(), "the schema is (k text) {}");
    }

    @Test
    void allowsOnlyTheLastDigitsOfADoubleToDiffer() {
        Query third = SMALL.select(X.dividedBy(3).as("y"));
        Agreement.assertAgrees(
                query -> Reference.run(SMALL.select(X.dividedBy(3.000000000001).as("y"))), third);
        assertDisagrees(third, SMALL.select(X.dividedBy(3.000001).as("y")), "but got");
    }

    @Test
    void wantsAnErrorThatTheAnswerDependsOn() {
        assertDisagrees(OVERFLOWING, CUBE, "misses an error");
        assertDisagrees(CUBE.where(X.plus(1).isNotNull()), SMALL, "misses an error");
        assertDisagrees(CUBE.by().aggregate(sum(X).as(X)), CUBE.by().aggregate(max(X).as(X)), "misses an error");
        assertDisagrees(CUBE.destroy(K), SMALL.destroy(K), "misses an error");
    }

    @Test
    void letsAnErrorThatNothingReadsVanishOrNot() {
        Query unread = OVERFLOWING.where(K.eq("a"));
        Agreement.assertAgrees(FAILING, unread);
        Agreement.assertAgrees(query -> Reference.run(SMALL.derive(X.plus(1).as(X))), unread);
    }

    @Test
    void allowsNoErrorOfTheEnginesOwn() {
        assertThatThrownBy(() -> Agreement.assertAgrees(FAILING, SMALL)).hasMessageContaining("the engine fails");
    }

    @Test
    void aSeedGivesOneQuery() {
        for (long seed = 0; seed < 20; seed++) {
            assertThat(RunnableScript.of(Queries.of(seed, Options.ALL).query()))
                    .isEqualTo(RunnableScript.of(Queries.of(seed, Options.ALL).query()));
        }
    }
}
