package dev.orthant.model.lowering;

import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.model.definition.ModelKey;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Set;

/**
 * What is wanted of one scan.
 *
 * @param keys the dimensions of its result, in order. Those that no granularity has are ALL throughout.
 * @param aggregates each with the name of its member
 */
record ScanRequest(
        Lowering lowering, List<ModelKey> keys, List<Set<ModelKey>> granularities, List<Assignment> aggregates) {
    /** Those of the keys that some granularity has. */
    List<ModelKey> used() {
        return keys.filter(key -> granularities.exists(set -> set.contains(key)));
    }

    /**
     * The last step of a scan.
     *
     * @param values of each used key
     * @param totalled the keys whose totals the rows have already
     */
    Pipeline finish(
            Pipeline rows,
            Map<ModelKey, UnresolvedExpression> values,
            List<ModelKey> totalled,
            List<Assignment> members) {
        return KeySets.by(
                rows, dimensions(values), granularities.map(set -> lowering.dimensions(set.addAll(totalled))), members);
    }

    /** The same for a table's own rows. */
    Pipeline finishChecked(Pipeline rows, Map<ModelKey, UnresolvedExpression> values, List<Assignment> members) {
        return KeySets.checkedBy(rows, dimensions(values), granularities.map(lowering::dimensions), members);
    }

    private List<Assignment> dimensions(Map<ModelKey, UnresolvedExpression> values) {
        return keys.map(
                key -> new Assignment(lowering.dimension(key), values.get(key).getOrElse(() -> lowering.nullOf(key))));
    }
}
