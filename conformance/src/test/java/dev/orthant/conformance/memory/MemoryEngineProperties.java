package dev.orthant.conformance.memory;

import dev.orthant.algebra.Engine;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.model.AggregateKind;
import dev.orthant.algebra.plan.Classification;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.plan.Scan;
import dev.orthant.conformance.generator.Agreement;
import dev.orthant.conformance.generator.GeneratedQuery;
import dev.orthant.conformance.generator.Options;
import dev.orthant.conformance.generator.Queries;
import dev.orthant.conformance.reference.Verdict;
import io.vavr.collection.Set;
import java.util.concurrent.ForkJoinPool;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import net.jqwik.api.statistics.StatisticsReport.StatisticsReportMode;

/** The memory engine gives the reference's answer: on one thread for the plan as written, and on several for the optimized one. */
class MemoryEngineProperties {
    private static final Engine ONE_THREAD = Engine.memory(Runnable::run, 1).unoptimized();
    private static final Engine THREE_THREADS = Engine.memory(ForkJoinPool.commonPool(), 3);

    private static void assertAgrees(GeneratedQuery generated) {
        Agreement.assertAgrees(ONE_THREAD, generated);
        Agreement.assertAgrees(THREE_THREADS, generated);
    }

    @Provide
    Arbitrary<GeneratedQuery> small() {
        return Queries.arbitrary(Options.ALL);
    }

    @Provide
    Arbitrary<GeneratedQuery> severalBatches() {
        return Queries.arbitrary(Options.ALL.withRows(5_000).withSteps(2));
    }

    /** Threads share a scan from about sixteen thousand cells. */
    @Provide
    Arbitrary<GeneratedQuery> severalSlices() {
        return Queries.arbitrary(Options.ALL.withRows(36_000).withSteps(1));
    }

    @Provide
    Arbitrary<GeneratedQuery> totals() {
        return Arbitraries.randomValue(random -> Queries.totals(random.nextLong(), Options.ALL.withRows(60)));
    }

    @Property(tries = 2_000, seed = "1")
    @StatisticsReport(StatisticsReportMode.OFF)
    void agreesOnTheWholeLanguage(@ForAll("small") GeneratedQuery generated) {
        assertAgrees(generated);

        Set<String> features = Features.of(generated.query());
        features.forEach(Statistics.label("features")::collect);
        Statistics.label("features")
                .coverage(reached ->
                        Features.all().forEach(feature -> reached.check(feature).count(count -> count > 0)));
        Verdict verdict = generated.verdict();
        Statistics.label("answers")
                .collect(verdict.hasCells() ? "cells" : verdict.cube().isEmpty() ? "fault" : "no cells")
                .coverage(answers -> {
                    answers.check("cells").percentage(share -> share > 90);
                    answers.check("fault").count(count -> count >= 10);
                    answers.check("no cells").count(count -> count >= 10);
                });
    }

    @Property(tries = 40, seed = "2")
    void agreesAcrossBatches(@ForAll("severalBatches") GeneratedQuery generated) {
        assertAgrees(generated);
    }

    @Property(tries = 10, seed = "3")
    @StatisticsReport(StatisticsReportMode.OFF)
    void agreesAcrossThreads(@ForAll("severalSlices") GeneratedQuery generated) {
        assertAgrees(generated);

        boolean shared = Plans.nodes(Internals.API.pipeline(generated.query()).plan())
                .exists(node -> node instanceof Scan scan && scan.source().estimatedCells() >= 8 * Rows.BATCH);
        Statistics.label("shared")
                .collect(shared)
                .coverage(scans -> scans.check(true).count(count -> count >= 3));
    }

    /** The reference computes each granularity from the facts, and the engine from a finer one where Ross's theorem allows. */
    @Property(tries = 800, seed = "4")
    @StatisticsReport(StatisticsReportMode.OFF)
    void rollingUpEqualsComputingEachGranularityFromTheFacts(@ForAll("totals") GeneratedQuery generated) {
        assertAgrees(generated);

        for (Plan node : Plans.nodes(Internals.API.pipeline(generated.query()).plan())) {
            if (node instanceof Merge merge && merge.granularities().size() > 1) {
                boolean guarded = merge.aggregates()
                        .exists(member -> !Classification.guards(member).isEmpty());
                Statistics.label("classes")
                        .collect(Classification.of(merge).kind(), guarded)
                        .coverage(classes -> {
                            classes.check(AggregateKind.DISTRIBUTIVE, false).count(count -> count >= 20);
                            classes.check(AggregateKind.ALGEBRAIC, false).count(count -> count >= 20);
                            classes.check(AggregateKind.ALGEBRAIC, true).count(count -> count >= 20);
                            classes.check(AggregateKind.HOLISTIC, true).count(count -> count >= 20);
                        });
            }
        }
    }
}
