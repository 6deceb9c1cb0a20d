package dev.orthant.algebra.engine.aggregation;

import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.engine.kernel.ExpressionExecutor;
import dev.orthant.algebra.model.AggregateKind;
import dev.orthant.algebra.plan.Classification;
import dev.orthant.algebra.plan.expression.AggregateSignatures;
import dev.orthant.algebra.plan.expression.Aggregator;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.TypedExpression;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How one aggregate is computed. Aggregates share their parts: a sum and an average of one column add it once.
 *
 * @param handles the aggregate whose handles serve
 * @param counts the count of its values, where an average needs it or a group might have none
 * @param stage how deep other aggregates are nested in it, all of which must be finished first
 */
record AggregateParts(
        TypedExpression.Aggregate aggregate,
        TypedExpression.Aggregate handles,
        Optional<TypedExpression.Aggregate> counts,
        int stage,
        Way way) {
    enum Way {
        /** From the handles of a finer granularity, if there is one. */
        ROLLED_UP,
        /** From the cells, once for each granularity. */
        FROM_CELLS,
        /** From the values in order. */
        TALLIED
    }

    /** The parts of these aggregates and of all that are nested in them. */
    static Map<TypedExpression.Aggregate, AggregateParts> of(
            Iterable<TypedExpression.Aggregate> aggregates, ExpressionExecutor cells) {
        Map<TypedExpression.Aggregate, AggregateParts> parts = new LinkedHashMap<>();
        aggregates.forEach(aggregate -> collect(aggregate, cells, parts));
        return parts;
    }

    private static AggregateParts collect(
            TypedExpression.Aggregate aggregate,
            ExpressionExecutor cells,
            Map<TypedExpression.Aggregate, AggregateParts> known) {
        AggregateParts parts = known.get(aggregate);
        if (parts == null) {
            int stage = 0;
            for (TypedExpression inner : aggregate
                    .children()
                    .flatMap(child -> Expressions.find(child, TypedExpression.Aggregate.class::isInstance))) {
                stage = Math.max(stage, collect((TypedExpression.Aggregate) inner, cells, known).stage + 1);
            }
            parts = new AggregateParts(aggregate, handles(aggregate), counts(aggregate, cells), stage, way(aggregate));
            known.put(aggregate, parts);
        }
        return parts;
    }

    private static Way way(TypedExpression.Aggregate aggregate) {
        if (aggregate.function() instanceof BuiltInAggregate builtIn && builtIn.kind() == AggregateKind.HOLISTIC) {
            return Way.TALLIED;
        }
        return Classification.rollsUp(aggregate) ? Way.ROLLED_UP : Way.FROM_CELLS;
    }

    private static TypedExpression.Aggregate handles(TypedExpression.Aggregate aggregate) {
        if (!(aggregate.function() instanceof BuiltInAggregate function)) {
            return aggregate;
        }
        return switch (function) {
            case AVG -> like(aggregate, BuiltInAggregate.SUM);
            case STDDEV -> like(aggregate, BuiltInAggregate.VARIANCE);
            case EVERY -> like(aggregate, BuiltInAggregate.MIN);
            case SOME -> like(aggregate, BuiltInAggregate.MAX);
            default -> aggregate;
        };
    }

    private static TypedExpression.Aggregate like(TypedExpression.Aggregate aggregate, BuiltInAggregate function) {
        return AggregateSignatures.aggregate(function, aggregate.arguments(), aggregate.filter());
    }

    private static Optional<TypedExpression.Aggregate> counts(
            TypedExpression.Aggregate aggregate, ExpressionExecutor cells) {
        Aggregator function = handles(aggregate).function();
        if (function != BuiltInAggregate.SUM && function != BuiltInAggregate.MIN && function != BuiltInAggregate.MAX) {
            return Optional.empty();
        }
        TypedExpression argument = aggregate.arguments().head();
        VectorStatistics statistics = Classification.readsGroup(argument)
                ? VectorStatistics.longs(argument.type(), true, Long.MIN_VALUE, Long.MAX_VALUE)
                : cells.compile(argument, aggregate.filter().equals(Expressions.TRUE))
                        .statistics();
        boolean mayBeEmpty = statistics.nullable()
                || !aggregate.filter().equals(Expressions.TRUE)
                || cells.table().cells() == 0;
        boolean needed = aggregate.function() == BuiltInAggregate.AVG
                || (function == BuiltInAggregate.SUM ? mayBeEmpty : MinMaxAccumulator.isAmbiguous(statistics));
        return Optional.of(AggregateSignatures.aggregate(
                        BuiltInAggregate.COUNT,
                        aggregate.arguments().filter(unused -> statistics.nullable()),
                        aggregate.filter()))
                .filter(unused -> needed);
    }

    /** The aggregates that need handles for this one. */
    Stream<TypedExpression.Aggregate> stream() {
        return Stream.concat(Stream.of(handles), counts.stream());
    }
}
