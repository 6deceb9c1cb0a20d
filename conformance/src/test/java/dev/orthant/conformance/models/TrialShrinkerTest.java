package dev.orthant.conformance.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Functions;
import dev.orthant.conformance.models.generator.GeneratedTrial;
import dev.orthant.conformance.models.generator.Trials;
import dev.orthant.conformance.models.syntax.Inquiry.By;
import dev.orthant.dsl.Host;
import dev.orthant.dsl.Script;
import io.vavr.collection.Iterator;
import org.junit.jupiter.api.Test;

class TrialShrinkerTest {
    /** The engine stands for a faulty one: it loses a cell of each result that has several. */
    @Test
    void aWrongAnswerIsShownAsASmallScriptThatRuns() {
        Engine faulty = query -> {
            Cube right = query.run();
            return right.size() < 2
                    ? right
                    : query.top(right.size() - 1, Functions.value(1)).run();
        };
        GeneratedTrial generated = Iterator.from(1L)
                .map(Trials::of)
                .find(each -> each.answer().cells().size() > 3
                        && each.trial().question() instanceof By by
                        && by.granularities().size() == 1)
                .get();

        assertThatThrownBy(() -> ModelAgreement.assertAgrees(generated, faulty)).satisfies(failure -> {
            String[] paragraphs = failure.getMessage().split("\n\n", -1);
            assertThat(paragraphs[1].lines()).hasSizeLessThan(16);
            assertThat(Script.parse(paragraphs[1])
                            .run(Host.create())
                            .get(0)
                            .cube()
                            .size())
                    .isEqualTo(2);
            assertThat(paragraphs[2]).contains("Other cells");
        });
    }
}
