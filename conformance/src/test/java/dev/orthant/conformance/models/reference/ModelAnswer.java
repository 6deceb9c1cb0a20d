package dev.orthant.conformance.models.reference;

import dev.orthant.conformance.models.syntax.Trial;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;

/**
 * The reference's verdict on a question.
 *
 * @param cells in any order, each with its values under the names of its columns
 */
public record ModelAnswer(Option<Refusal> refusal, List<Map<String, Object>> cells) {
    /** Throws {@link Undecided} where there is no verdict. */
    public static ModelAnswer of(Trial trial) {
        try {
            return new ModelAnswer(
                    Option.none(),
                    ModelReference.plan(new Layout(trial.model()), trial.question())
                            .get());
        } catch (Refusal refusal) {
            return new ModelAnswer(Option.some(refusal), List.empty());
        }
    }
}
