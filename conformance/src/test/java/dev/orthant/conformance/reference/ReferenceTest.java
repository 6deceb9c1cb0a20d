package dev.orthant.conformance.reference;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.model.OrthantException;
import dev.orthant.conformance.cases.Case;
import dev.orthant.dsl.Script;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The oracle itself answers the worked cases, whose results come from the papers and from separately written SQL. */
class ReferenceTest {
    @ParameterizedTest
    @MethodSource("dev.orthant.conformance.cases.Case#all")
    void answers(Case each) {
        if (each.expectsError()) {
            // It finds each error, and does not word it for a user.
            assertThatThrownBy(() -> Script.parse(each.name(), each.script())
                            .run(Case.host().withEngine(Reference::run)))
                    .isInstanceOf(OrthantException.class);
        } else {
            each.assertHolds(Reference::run);
        }
    }
}
