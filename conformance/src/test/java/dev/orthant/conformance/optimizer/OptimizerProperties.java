package dev.orthant.conformance.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.engine.Execution;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.optimizer.Optimizer;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.conformance.generator.Agreement;
import dev.orthant.conformance.generator.Options;
import dev.orthant.conformance.generator.Queries;
import dev.orthant.conformance.shrinking.Shrinker;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

class OptimizerProperties {
    private static final Options LONG = Options.ALL.withSteps(8);

    @Provide
    Arbitrary<Long> seeds() {
        return Arbitraries.randomValue(Random::nextLong);
    }

    static Query query(long seed) {
        return seed % 2 == 0 ? Queries.of(seed, LONG).query() : Stars.of(seed);
    }

    private static String origin(long seed) {
        return "OptimizerProperties.query(" + seed + "L)";
    }

    @Property(tries = 800, seed = "4")
    @StatisticsReport(StatisticsReport.StatisticsReportMode.OFF)
    void theOptimizedPlanGivesWhatTheReferenceDoesAndEveryRuleFires(@ForAll("seeds") long seed) {
        Engine disguised = query -> {
            Optimizer.Result optimized = Optimizer.optimize(Disguise.of(Internals.API.written(query), seed));
            optimized.fired().keySet().forEach(Statistics::collect);
            return Internals.API.cube(query, new Execution(Disguise.WORKERS).run(optimized.plan()));
        };
        Shrinker.assertHolds(origin(seed), query(seed), query -> {
            Agreement.check(disguised, query);
            Agreement.check(Engine.memory(), query);
        });
        Statistics.coverage(coverage -> Optimizer.rules()
                .forEach(rule -> coverage.check(rule).count(count -> {
                    assertThat(count).as("queries in which `%s` fired", rule).isPositive();
                })));
    }

    /** Each step's result is printed too, as in a script that builds on its own `let`s. */
    @Property(tries = 100, seed = "5")
    void queriesThatShareTheirWorkGiveWhatTheReferenceDoes(@ForAll("seeds") long seed) {
        List<Query> queries = List.empty();
        for (Option<Pipeline> step = Option.of(Internals.API.pipeline(query(seed)));
                step.isDefined();
                step = step.get().previous()) {
            queries = queries.prepend(Internals.API.query(step.get()));
        }
        Random random = new Random(seed);
        ArrayList<Query> chosen = new ArrayList<>(queries.filter(unused -> random.nextBoolean())
                .append(queries.last())
                .asJava());
        Collections.shuffle(chosen, random);
        Shrinker.assertHolds(origin(seed), List.ofAll(chosen), together -> {
            Engine sharing = Engine.memory().sharing(together.asJava());
            together.forEach(query -> Agreement.check(sharing, query));
        });
    }

    @Property(tries = 50, seed = "6")
    void anExplanationNumbersEachNodeOfThePlanThatRuns(@ForAll("seeds") long seed) {
        Shrinker.assertHolds(
                origin(seed),
                query(seed),
                query -> assertThat(query.explain()
                                .lines()
                                .filter(line -> line.matches(" +\\d+  .*  # about [\\d,]+ cells?")))
                        .hasSize(Plans.nodes(Internals.API.plan(query)).size()));
    }
}
