package dev.orthant.conformance.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Query;
import dev.orthant.algebra.explain.ScriptWriter;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.conformance.generator.Agreement;
import dev.orthant.conformance.generator.GeneratedQuery;
import dev.orthant.conformance.generator.Options;
import dev.orthant.conformance.generator.Queries;
import dev.orthant.dsl.Host;
import dev.orthant.dsl.Script;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class ScriptProperties {
    @Provide
    Arbitrary<GeneratedQuery> queries() {
        return Queries.arbitrary(Options.ALL.withoutJavaFunctions());
    }

    @Property(tries = 400, seed = "7")
    void aPrintedQueryParsesBackToTheSamePlan(@ForAll("queries") GeneratedQuery generated) {
        Query query = generated.query();
        Plan plan = Internals.pipeline(query).plan();
        String script = query.toScript();

        Host host = ScriptWriter.bindings(Internals.pipeline(query)).foldLeft(Host.create(), (bound, cube) -> bound.withCube(cube._1(), Internals.query(cube._2())));
        Query parsed = Script.parse(script).check(host).get(0).query();

        assertThat(Agreement.describe(parsed)).as(script).isEqualTo(Agreement.describe(query));
        assertThat(Internals.pipeline(parsed).plan()).as(script).isEqualTo(plan);
    }
}
