package dev.orthant.algebra.engine.aggregation;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.engine.kernel.ExpressionExecutor;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import java.util.List;
import java.util.Map;

/** The different values of each finest group, found once. Their sum or mean in any granularity is taken from those. */
final class DistinctSums {
    private final Scheduler scheduler;

    /** The pairs of a group and a value. Null counts as a value, so that no group is missing. */
    private final GroupIds pairs;

    DistinctSums(ExpressionExecutor cells, Aggregate aggregate, Codes numbers) {
        scheduler = cells.scheduler();
        Vector values = cells.vector(
                Expressions.onlyIf(aggregate.filter(), aggregate.arguments().head()));
        pairs = GroupIds.of(scheduler, cells.table(), List.of(numbers.asIntegers(), values));
    }

    /**
     * The sum or the mean in each group of a granularity.
     *
     * @param coarser the group there of each finest group
     */
    Vector of(BuiltInAggregate function, Codes coarser, int size) {
        Codes owners = owners(pairs).translate(coarser.toArray(), size);
        GroupIds distinct = pairs;
        if (size < coarser.size()) {
            distinct = GroupIds.of(scheduler, Table.of(pairs.size()), List.of(owners.asIntegers(), pairs.key(1)));
            owners = owners(distinct);
        }
        Vector values = distinct.key(1);
        TypedExpression value = new TypedExpression.Reference("value", values.type());
        Aggregate sum = Signatures.aggregate(BuiltInAggregate.SUM, value);
        Aggregate count = BuiltInAggregate.COUNT.like(sum);
        boolean mean = function == BuiltInAggregate.AVG;
        ExpressionExecutor cells =
                new ExpressionExecutor(scheduler, Table.of(distinct.size(), Map.of("value", values)));
        Map<Aggregate, Accumulator> states = new AggregationPass(cells, owners, size, Map.of(), false)
                .run(mean ? List.of(sum, count) : List.of(sum))
                .accumulators();
        long[] counts = states.get(count) instanceof SumAccumulators.Counts counted ? counted.longs() : null;
        return requireNonNull(states.get(sum)).finish(function.like(sum), counts);
    }

    private static Codes owners(GroupIds pairs) {
        return ((KeyVector) pairs.key(0)).codes();
    }
}
