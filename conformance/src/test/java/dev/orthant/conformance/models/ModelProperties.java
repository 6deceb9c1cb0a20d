package dev.orthant.conformance.models;

import dev.orthant.algebra.Engine;
import dev.orthant.conformance.models.generator.GeneratedTrial;
import dev.orthant.conformance.models.generator.Trials;
import dev.orthant.conformance.models.reference.ModelAnswer;
import dev.orthant.conformance.shrinking.RunnableScript;
import dev.orthant.dsl.Host;
import dev.orthant.dsl.Script;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import net.jqwik.api.statistics.StatisticsReport.StatisticsReportMode;

/** Generated questions in memory, against the reference. */
class ModelProperties {

    @Provide
    Arbitrary<GeneratedTrial> trials() {
        return Trials.arbitrary();
    }

    @Property(tries = 400, seed = "1")
    @StatisticsReport(StatisticsReportMode.OFF)
    void aQuestionIsAnsweredOrRefusedAsTheReferenceSays(@ForAll("trials") GeneratedTrial generated) {
        ModelAgreement.assertAgrees(generated, Engine.memory(), Engine.memory().unoptimized());

        ModelAnswer answer = generated.answer();
        String outcome =
                answer.refusal().isDefined() ? "refused" : answer.cells().isEmpty() ? "no cells" : "cells";
        Statistics.label("answers").collect(outcome).coverage(answers -> {
            answers.check("cells").percentage(share -> share > 70);
            answers.check("refused").percentage(share -> share > 3 && share < 15);
        });
        if (outcome.equals("cells")) {
            TrialFeatures.of(generated.trial()).forEach(Statistics.label("features")::collect);
            Statistics.label("features")
                    .coverage(reached -> TrialFeatures.all()
                            .forEach(feature -> reached.check(feature).count(count -> count > 0)));
        }
    }

    @Property(tries = 60, seed = "2")
    void theScriptOfAModelMeansTheSame(@ForAll("trials") GeneratedTrial generated) {
        ModelAgreement.assertAgreesAsked(
                generated,
                trial -> Script.parse(TrialScript.of(trial))
                        .check(Host.create())
                        .get(0)
                        .query(),
                Engine.memory());
    }

    @Property(tries = 60, seed = "3")
    void theScriptOfTheLoweredQueryMeansTheSame(@ForAll("trials") GeneratedTrial generated) {
        ModelAgreement.assertAgreesAsked(
                generated,
                trial -> RunnableScript.parsedBack(new ModelCalls(trial.model()).ask(trial.question())),
                Engine.memory());
    }
}
