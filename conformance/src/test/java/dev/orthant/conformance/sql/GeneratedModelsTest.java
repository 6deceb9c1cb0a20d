package dev.orthant.conformance.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.conformance.models.ModelAgreement;
import dev.orthant.conformance.models.generator.GeneratedTrial;
import dev.orthant.conformance.models.generator.Trials;
import dev.orthant.testing.Seeds;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Generated questions to models against the reference. {@code -Dorthant.tries} asks for more. */
class GeneratedModelsTest {

    private static final List<GeneratedTrial> ANSWERED = Iterator.from(Seeds.of(1))
            .map(Trials::of)
            .filter(generated -> generated.answer().refusal().isEmpty())
            .take(Integer.getInteger("orthant.tries", 20))
            .toList();

    @ParameterizedTest
    @MethodSource("dev.orthant.conformance.sql.Server#all")
    void agreeWithoutARetryInMemory(Server server) {
        for (GeneratedTrial generated : ANSWERED) {
            assertThat(Retries.during(() -> ModelAgreement.assertAgrees(generated, server.engine())))
                    .as("%s", generated)
                    .isEmpty();
            if (server == Server.DUCKDB || server == Server.POSTGRES) {
                ModelSqlTest.assertOneStatement(server, ModelAgreement.query(generated));
            }
        }
    }
}
