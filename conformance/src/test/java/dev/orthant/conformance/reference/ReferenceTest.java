package dev.orthant.conformance.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.Cell;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.conformance.cases.WorkedCase;
import dev.orthant.dsl.Host;
import dev.orthant.dsl.Script;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The oracle itself answers the worked cases, whose results come from the papers and from separately written SQL. */
class ReferenceTest {
    @ParameterizedTest
    @MethodSource("dev.orthant.conformance.cases.WorkedCase#all")
    void answers(WorkedCase each) {
        if (each.expectsError()) {
            // It finds each error, and does not word it for a user.
            assertThatThrownBy(() -> Script.parse(each.name(), each.script())
                            .run(WorkedCase.host().withEngine(Reference::run)))
                    .isInstanceOf(OrthantException.class);
        } else {
            each.assertHolds(Reference::run);
        }
    }

    @Test
    void twoLevelsWithOneStartComeFromOneRowOfTheirHierarchy() {
        Query query = Script.parse("""
                hierarchy h (leaf ->> middle -> root) from values (leaf, middle, root) [(0, 1, 10), (0, 2, 20)];
                values (x) [(0)] | by h.root(x), h.middle(x) {};
                """).check(Host.create()).get(0).query();
        assertThat(Reference.run(query).stream().map(Cell::values)).containsExactly(List.of(10L, 1L), List.of(20L, 2L));
        assertThat(query.run()).isEqualTo(Reference.run(query));
    }
}
