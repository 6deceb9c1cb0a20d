package dev.orthant.conformance.shrinking;

import dev.orthant.algebra.Query;
import dev.orthant.conformance.generator.Agreement;
import dev.orthant.conformance.generator.GeneratedQuery;
import dev.orthant.conformance.generator.Options;
import dev.orthant.conformance.generator.Queries;
import dev.orthant.conformance.reference.Reference;
import dev.orthant.dsl.Host;
import dev.orthant.dsl.Script;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class RunnableScriptProperties {
    @Provide
    Arbitrary<GeneratedQuery> queries() {
        return Queries.arbitrary(Options.ALL.withoutJavaFunctions().withSteps(2));
    }

    private static Query parsed(Query query) {
        return Script.parse(RunnableScript.of(query))
                .check(Host.create())
                .get(0)
                .query();
    }

    @Property(tries = 150, seed = "1")
    void theScriptOfAQueryGivesItsAnswerWithNoHost(@ForAll("queries") GeneratedQuery generated) {
        Agreement.assertAgrees(query -> Reference.run(parsed(query)), generated);
    }
}
