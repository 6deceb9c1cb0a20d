package dev.orthant.conformance.models;

import dev.orthant.conformance.models.syntax.Blueprint;
import dev.orthant.conformance.models.syntax.Blueprint.Kind;
import dev.orthant.conformance.models.syntax.Fold;
import dev.orthant.conformance.models.syntax.Inquiry;
import dev.orthant.conformance.models.syntax.Inquiry.Totals;
import dev.orthant.conformance.models.syntax.ModelTerm;
import dev.orthant.conformance.models.syntax.Modifier;
import dev.orthant.conformance.models.syntax.Modifier.Timed;
import dev.orthant.conformance.models.syntax.Trial;
import dev.orthant.conformance.shrinking.SyntaxTrees;
import io.vavr.collection.List;
import java.util.Objects;

/** What a trial has in it, so that a property can show that the generator reaches everything. */
final class TrialFeatures {
    private TrialFeatures() {}

    /** Each kind of term, function, question, aggregate, total and field. */
    static List<String> all() {
        return List.<Class<?>>of(ModelTerm.class, Modifier.class, Timed.class, Inquiry.class)
                .flatMap(type -> List.of(type.getPermittedSubclasses()))
                .filter(Class::isRecord)
                .map(Class::getSimpleName)
                .appendAll(List.<Enum<?>>of(Fold.values())
                        .appendAll(List.of(Totals.values()))
                        .appendAll(List.of(Kind.values()))
                        .map(Enum::name));
    }

    static List<String> of(Trial trial) {
        return nodes(trial.question())
                .appendAll(trial.model().fields().map(Blueprint.Field::kind))
                .map(node -> node instanceof Enum<?> constant
                        ? constant.name()
                        : node.getClass().getSimpleName())
                .distinct();
    }

    static List<Object> nodes(Object root) {
        return SyntaxTrees.parts(root)
                .filter(Objects::nonNull)
                .flatMap(TrialFeatures::nodes)
                .prepend(root);
    }
}
