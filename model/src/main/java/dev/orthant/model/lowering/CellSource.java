package dev.orthant.model.lowering;

import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.model.definition.ModelKey;
import io.vavr.collection.List;
import io.vavr.collection.Set;

/** One pass over rows or cells, which gives aggregates at several granularities. Equal ones are made once. */
sealed interface CellSource permits FactScan, NestedScan, EmptyScan {
    Pipeline build(ScanRequest request);

    /** The granularities of the result. There may be more than were asked for. */
    default List<Set<ModelKey>> granularities(List<Set<ModelKey>> requested) {
        return requested;
    }

    /** Whether it gives a grand total, with counts of 0, even over no rows. */
    default boolean totalsNothing() {
        return false;
    }

    /** The keys along which its cells share rows, or stand for a moment. */
    default List<ModelKey> overlapping() {
        return List.empty();
    }
}
