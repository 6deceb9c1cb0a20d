package dev.orthant.algebra.engine.aggregation;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.plan.expression.TypedExpression;
import java.util.HashMap;
import java.util.Map;

/** One granularity of a merge: its groups, and their handles and values as they are computed. */
final class Cuboid {
    private final Table keys;
    private final Map<TypedExpression.Aggregate, AggregateParts> parts;
    private final Map<TypedExpression.Aggregate, Accumulator> handles = new HashMap<>();
    private final Map<TypedExpression.Aggregate, Vector> values = new HashMap<>();

    /** How the cells were partitioned: for this granularity, or once for a finer one that it descends from. */
    final GroupedCells partition;

    /** The group here of each group of the partition. */
    final Codes fromPartition;

    Cuboid(
            Table keys,
            Map<TypedExpression.Aggregate, AggregateParts> parts,
            GroupedCells partition,
            Codes fromPartition) {
        this.keys = keys;
        this.parts = parts;
        this.partition = partition;
        this.fromPartition = fromPartition;
    }

    int size() {
        return keys.size();
    }

    /** The position of each group: every key of the merge, with ALL for those that this granularity lacks. */
    Table keys() {
        return keys;
    }

    void put(Map<TypedExpression.Aggregate, Accumulator> more) {
        handles.putAll(more);
    }

    synchronized void put(TypedExpression.Aggregate aggregate, Vector value) {
        values.put(aggregate, value);
    }

    Accumulator handles(TypedExpression.Aggregate part) {
        return requireNonNull(handles.get(part));
    }

    /** Finished only when asked for: a sum that overflows in a granularity that is only a parent is no error. */
    synchronized Vector value(TypedExpression.Aggregate aggregate) {
        return values.computeIfAbsent(aggregate, unused -> {
            AggregateParts own = requireNonNull(parts.get(aggregate));
            return handles(own.handles())
                    .finish(
                            aggregate,
                            own.counts()
                                    .map(count -> ((SumAccumulators.Counts) handles(count)).sums)
                                    .orElse(null));
        });
    }
}
