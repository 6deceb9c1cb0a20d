package dev.orthant.algebra.engine.aggregation;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.LookupVector;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.engine.kernel.ExpressionExecutor;
import dev.orthant.algebra.plan.Classification;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Combines the states of finer groups into those of their totals. */
final class RollUp {
    private RollUp() {}

    /**
     * The states of some parts in a coarser granularity. A part that filters on a min or max takes only the finer
     * groups in which that has the same value as in the coarser group.
     *
     * @param numbers the coarser group of each finer one
     */
    static Map<Aggregate, Accumulator> of(
            Scheduler scheduler, Cuboid finer, Cuboid coarser, Codes numbers, List<Aggregate> parts) {
        Map<Aggregate, Accumulator> result = new HashMap<>();
        io.vavr.collection.List.ofAll(parts).groupBy(Classification::guards).forEach((guards, guarded) -> {
            Table counting = agreeing(scheduler, finer, coarser, numbers, guards);
            Map<Aggregate, Accumulator> from = new HashMap<>();
            for (Aggregate part : guarded) {
                from.put(part, finer.accumulator(part));
                result.put(part, finer.accumulator(part).factory.apply(coarser.size()));
            }
            combine(scheduler, counting, numbers, from, result);
        });
        return result;
    }

    /** The finer groups in which these aggregates have the value, not null, that they have in the coarser group. */
    static Table agreeing(
            Scheduler scheduler, Cuboid finer, Cuboid coarser, Codes numbers, Iterable<Aggregate> aggregates) {
        Table groups = finer.keys;
        for (Aggregate aggregate : aggregates) {
            Vector own = finer.value(aggregate);
            Vector total = new LookupVector(numbers, coarser.value(aggregate));
            TypedExpression equal =
                    Expressions.call(Scalar.EQUAL, new TypedExpression.Reference("own", aggregate.type()), aggregate);
            Function<TypedExpression, Vector> sides = input -> input instanceof TypedExpression.Reference ? own : total;
            groups = new ExpressionExecutor(scheduler, groups, sides)
                    .where(equal)
                    .table();
        }
        return groups;
    }

    /** Adds the states of these rows to those of the same part in the groups with these numbers. */
    static void combine(
            Scheduler scheduler,
            Table counting,
            Codes numbers,
            Map<Aggregate, Accumulator> from,
            Map<Aggregate, Accumulator> into) {
        scheduler.map(List.copyOf(from.keySet()), counting.cells(), part -> {
            Accumulator source = requireNonNull(from.get(part));
            Accumulator target = requireNonNull(into.get(part));
            int[] buffer = new int[Rows.BATCH];
            scheduler.scanInOrder(counting, rows -> {
                numbers.read(rows, buffer);
                target.combine(buffer, source, rows);
            });
            return target;
        });
    }
}
