package dev.orthant.algebra.explain;

import dev.orthant.algebra.model.AggregateKind;
import dev.orthant.algebra.optimizer.SizeEstimate;
import dev.orthant.algebra.plan.Classification;
import dev.orthant.algebra.plan.Lattice;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.expression.ExpressionText;
import dev.orthant.algebra.plan.expression.NamedExpression;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Set;
import java.util.Locale;

/** The lines under a merge in an explanation: its class of aggregate, and where each granularity comes from. */
final class MergeText {
    private MergeText() {}

    static List<String> of(Merge merge, SizeEstimate input) {
        Classification classification = Classification.of(merge);
        String added = ExpressionText.list(List.narrow(classification.added()));
        String kind = classification.kind().name().toLowerCase(Locale.ROOT)
                + (added.isEmpty() ? "" : ", by keeping " + added + " as well");
        if (merge.granularities().size() == 1) {
            return List.of(kind);
        }
        Map<String, Long> values = merge.keys()
                .toLinkedMap(NamedExpression::name, key -> (long) Math.ceil(input.values(key.expression())));
        Lattice lattice = Lattice.of(merge, key -> values.get(key).get(), (long) Math.ceil(input.cells()));
        Set<Set<String>> asked = merge.granularities().toSet();
        String rereading = classification.kind() == AggregateKind.HOLISTIC
                ? ": a total takes its groups from its parent, and reads the values again"
                : "";
        return lattice.layers()
                .flatMap(layer -> layer)
                .map(set -> merge.text(set) + " from "
                        + lattice.parent(set).map(merge::text).getOrElse("the input")
                        + (asked.contains(set) ? "" : ", only as a parent"))
                .prepend(kind + rereading);
    }
}
