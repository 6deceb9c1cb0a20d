package dev.orthant.conformance.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Query;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.conformance.generator.Agreement;
import dev.orthant.conformance.generator.GeneratedQuery;
import dev.orthant.conformance.generator.Options;
import dev.orthant.conformance.generator.Queries;
import dev.orthant.conformance.shrinking.RunnableScript;
import dev.orthant.conformance.shrinking.Shrinker;
import java.util.IdentityHashMap;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class ScriptProperties {
    /** No literal has 38 digits and none after the point. A cast of text gives that value, by another plan. */
    private static final Pattern WIDEST_WHOLE_NUMBER = Pattern.compile("cast\\(\"-?\\d{38}\"");

    @Provide
    Arbitrary<GeneratedQuery> queries() {
        return Queries.arbitrary(Options.ALL.withoutJavaFunctions());
    }

    @Property(tries = 400, seed = "7")
    void aPrintedQueryParsesBackToTheSamePlan(@ForAll("queries") GeneratedQuery generated) {
        Shrinker.assertHolds(generated.toString(), generated.query(), query -> {
            String script = query.toScript();
            Query parsed = RunnableScript.parsedBack(query);
            if (WIDEST_WHOLE_NUMBER.matcher(script).find()) {
                Agreement.check(unused -> parsed.run(), query);
            } else {
                assertThat(plan(parsed)).as(script).isEqualTo(plan(query));
            }
        });
    }

    /** Two `where`s on an aggregate make `(a and b) and c`, which a script reads as one chain. Nothing else is evened out. */
    private static Plan plan(Query query) {
        Plan root = Internals.API.pipeline(query).plan();
        IdentityHashMap<Plan, Plan> done = new IdentityHashMap<>();
        for (Plan node : Plans.nodes(root)) {
            done.put(
                    node,
                    node instanceof Merge merge
                            ? Merge.of(
                                    done.get(merge.input()),
                                    merge.keys(),
                                    merge.granularities(),
                                    merge.members().map(member -> member.map(ScriptProperties::chained)),
                                    merge.grandTotal())
                            : node.withInputs(node.inputs().map(done::get)));
        }
        return done.get(root);
    }

    private static TypedExpression chained(TypedExpression expression) {
        TypedExpression whole = expression.withChildren(expression.children().map(ScriptProperties::chained));
        return Expressions.isCall(whole, Scalar.AND) ? Expressions.and(whole.children()) : whole;
    }
}
