package dev.orthant.algebra.engine.aggregation;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.engine.kernel.ExpressionExecutor;
import dev.orthant.algebra.plan.expression.AggregateState;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** One granularity of a merge: its groups, and their states and values as they are computed. */
final class Cuboid {
    /** The position of each group: every key of the merge, with ALL for those that this granularity lacks. */
    final Table keys;

    final Map<Aggregate, AggregateParts> parts;
    private final Map<Aggregate, Accumulator> accumulators = new HashMap<>();
    private final Map<Aggregate, Vector> values = new HashMap<>();

    /** How the cells were partitioned: for this granularity, or once for a finer one that it descends from. */
    final GroupedCells partition;

    /** The group here of each group of the partition. */
    final Codes fromPartition;

    Cuboid(Table keys, Map<Aggregate, AggregateParts> parts, GroupedCells partition, Codes fromPartition) {
        this.keys = keys;
        this.parts = parts;
        this.partition = partition;
        this.fromPartition = fromPartition;
    }

    int size() {
        return keys.size();
    }

    void put(Map<Aggregate, Accumulator> more) {
        accumulators.putAll(more);
    }

    synchronized void put(Aggregate aggregate, Vector value) {
        values.put(aggregate, value);
    }

    Accumulator accumulator(Aggregate part) {
        return requireNonNull(accumulators.get(part));
    }

    /** The aggregate's result in each group. */
    Vector value(Aggregate aggregate) {
        return aggregate.function().state() == AggregateState.DERIVED
                ? new ExpressionExecutor(partition.cells.scheduler(), keys, part -> value((Aggregate) part))
                        .vector(BuiltInAggregate.of(aggregate).derivation(aggregate))
                : finished(aggregate);
    }

    /** Finished only when asked for: a sum that overflows in a granularity that is only a parent is no error. */
    private synchronized Vector finished(Aggregate aggregate) {
        return values.computeIfAbsent(aggregate, unused -> {
            AggregateParts own = requireNonNull(parts.get(aggregate));
            Optional<long[]> counts = own.counts().map(count -> ((SumAccumulators.Counts) accumulator(count)).longs());
            return accumulator(own.accumulated()).finish(aggregate, counts.orElse(null));
        });
    }
}
