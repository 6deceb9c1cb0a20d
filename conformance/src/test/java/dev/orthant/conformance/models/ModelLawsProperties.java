package dev.orthant.conformance.models;

import dev.orthant.algebra.model.All;
import dev.orthant.conformance.models.generator.GeneratedTrial;
import dev.orthant.conformance.models.generator.Trials;
import dev.orthant.conformance.models.syntax.Inquiry.By;
import dev.orthant.conformance.models.syntax.Labeled;
import dev.orthant.conformance.models.syntax.ModelTerm.IsAll;
import dev.orthant.conformance.models.syntax.ModelTerm.KeyName;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Two laws that relate one answer of the product to another. The reference only says which questions are answered. */
class ModelLawsProperties {
    private static Arbitrary<GeneratedTrial> answered(Predicate<By> wanted) {
        return Trials.arbitrary()
                .filter(generated -> generated.answer().cells().nonEmpty()
                        && generated.trial().question() instanceof By question
                        && wanted.test(question));
    }

    /** A member that names a key cannot be asked without that key. */
    @Provide
    Arbitrary<GeneratedTrial> withTotals() {
        return answered(question -> question.granularities().size() > 1
                && !TrialFeatures.nodes(question).exists(node -> node instanceof KeyName || node instanceof IsAll));
    }

    @Provide
    Arbitrary<GeneratedTrial> withSeveralMembers() {
        return answered(question -> question.members().size() > 1);
    }

    @Property(tries = 60, seed = "1")
    void aTotalIsWhatTheQuestionGivesWithoutThoseKeys(@ForAll("withTotals") GeneratedTrial generated) {
        TrialShrinker.assertHolds(generated.toString(), generated.trial(), trial -> {
            ModelCalls model = new ModelCalls(trial.model());
            By question = (By) trial.question();
            List<Map<String, Object>> all =
                    ModelAgreement.cells(model.ask(question).run());
            for (List<Labeled> keys : question.granularities()) {
                List<String> totalled = question.keys().removeAll(keys).map(Labeled::name);
                ModelAgreement.assertSame(
                        ModelAgreement.cells(model.ask(By.plain(question.filters(), keys, question.members()))
                                .run()),
                        all.filter(cell -> cell.filterValues(value -> value == All.ALL)
                                        .keySet()
                                        .equals(totalled.toSet()))
                                .map(cell -> cell.removeAll(totalled)),
                        keys.map(Labeled::name));
            }
        });
    }

    /** The added measures may bring cells of their own, and take none away. */
    @Property(tries = 80, seed = "2")
    void addingAMeasureChangesNoOtherMeasure(@ForAll("withSeveralMembers") GeneratedTrial generated) {
        TrialShrinker.assertHolds(generated.toString(), generated.trial(), trial -> {
            ModelCalls model = new ModelCalls(trial.model());
            By question = (By) trial.question();
            List<String> keys = question.keys().map(Labeled::name);
            Function<Map<String, Object>, Map<String, Object>> position = cell -> cell.filterKeys(keys::contains);
            List<Map<String, Object>> after =
                    ModelAgreement.cells(model.ask(question).run());
            for (int count = 1; count < question.members().size(); count++) {
                List<Map<String, Object>> before = ModelAgreement.cells(
                        model.ask(question.withMembers(question.members().take(count)))
                                .run());
                Set<Map<String, Object>> positions = before.map(position).toSet();
                List<String> added = question.members().drop(count).map(Labeled::name);
                ModelAgreement.assertSame(
                        before,
                        after.filter(cell -> positions.contains(position.apply(cell)))
                                .map(cell -> cell.removeAll(added)),
                        keys);
            }
        });
    }
}
