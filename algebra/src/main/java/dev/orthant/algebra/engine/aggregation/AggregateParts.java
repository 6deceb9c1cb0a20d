package dev.orthant.algebra.engine.aggregation;

import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.engine.kernel.ExpressionExecutor;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Classification;
import dev.orthant.algebra.plan.expression.AggregateMoments;
import dev.orthant.algebra.plan.expression.AggregateSplit;
import dev.orthant.algebra.plan.expression.AggregateState;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import io.vavr.collection.List;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How one aggregate is computed. Aggregates share their parts: a sum and an average of one column add it once.
 *
 * @param accumulated the aggregate whose accumulator holds its state
 * @param counts the count of its values, where an average needs it or an extreme might be taken for none
 * @param stage how deep other aggregates are nested in it, all of which must be finished first
 */
record AggregateParts(
        Aggregate aggregate, Aggregate accumulated, Optional<Aggregate> counts, int stage, Strategy strategy) {
    enum Strategy {
        /** From the states of a finer granularity, if there is one. */
        ROLLED_UP,
        /** From the cells, once for each granularity. */
        FROM_CELLS,
        /** From the values in order. */
        FROM_VALUE_COUNTS
    }

    /** The parts of these aggregates and of all that are nested in them. A derived aggregate has none of its own. */
    static Map<Aggregate, AggregateParts> of(Iterable<Aggregate> aggregates, ExpressionExecutor cells) {
        Map<Aggregate, AggregateParts> parts = new LinkedHashMap<>();
        aggregates.forEach(member -> AggregateSplit.primitives(member).forEach(each -> collect(each, cells, parts)));
        return parts;
    }

    private static AggregateParts collect(
            Aggregate aggregate, ExpressionExecutor cells, Map<Aggregate, AggregateParts> known) {
        AggregateParts parts = known.get(aggregate);
        if (parts == null) {
            int stage = 0;
            for (Aggregate inner : aggregate.children().flatMap(AggregateSplit::primitives)) {
                stage = Math.max(stage, collect(inner, cells, known).stage + 1);
            }
            Aggregate plain = withoutIdleTests(aggregate, cells);
            parts = new AggregateParts(aggregate, accumulated(plain), counts(plain, cells), stage, strategy(aggregate));
            known.put(aggregate, parts);
        }
        return parts;
    }

    /**
     * Drops the tests for null of columns that have none, so that the parts of a statistic of pairs need no filter. A
     * guard and the extreme that it reads keep theirs, since they are matched by their filters.
     */
    private static Aggregate withoutIdleTests(Aggregate aggregate, ExpressionExecutor cells) {
        AggregateState state = aggregate.function().state();
        if ((state != AggregateState.MOMENTS && state != AggregateState.MEAN)
                || Classification.dependsOnGroup(aggregate)) {
            return aggregate;
        }
        TypedExpression filter = Expressions.and(Expressions.conjuncts(aggregate.filter())
                .filter(test -> !Expressions.find(test, TypedExpression.Reference.class::isInstance)
                        .exists(column -> test.equals(Expressions.isNotNull(column))
                                && !cells.vector(column).statistics().nullable())));
        return new Aggregate(aggregate.function(), aggregate.arguments(), filter, aggregate.type());
    }

    private static Strategy strategy(Aggregate aggregate) {
        if (aggregate.function().state() == AggregateState.VALUE_COUNTS) {
            return Strategy.FROM_VALUE_COUNTS;
        }
        return Classification.rollsUp(aggregate) ? Strategy.ROLLED_UP : Strategy.FROM_CELLS;
    }

    private static Aggregate accumulated(Aggregate aggregate) {
        return switch (aggregate.function().state()) {
            case SUM, MEAN -> BuiltInAggregate.SUM.like(aggregate);
            case MIN -> BuiltInAggregate.MIN.like(aggregate);
            case MAX -> BuiltInAggregate.MAX.like(aggregate);
            case MOMENTS -> AggregateMoments.ofSample(aggregate);
            case COUNT, VALUE_COUNTS, DERIVED, OBJECT -> aggregate;
        };
    }

    private static Optional<Aggregate> counts(Aggregate aggregate, ExpressionExecutor cells) {
        AggregateState state = aggregate.function().state();
        boolean countsItself = switch (state) {
            case MEAN -> false;
            case MIN, MAX -> aggregate.type().equals(Type.TEXT);
            case COUNT, SUM, MOMENTS, VALUE_COUNTS, DERIVED, OBJECT -> true;
        };
        if (countsItself) {
            return Optional.empty();
        }
        TypedExpression argument = aggregate.arguments().head();
        boolean everywhere = aggregate.filter().equals(Expressions.TRUE);
        VectorStatistics statistics = Classification.readsGroup(argument)
                ? VectorStatistics.longs(argument.type(), true, Long.MIN_VALUE, Long.MAX_VALUE)
                : cells.compile(argument, everywhere).statistics();
        boolean needed = state == AggregateState.MEAN || MinMaxAccumulator.isAmbiguous(statistics);
        List<TypedExpression> counted = statistics.nullable() ? aggregate.arguments() : List.empty();
        return needed
                ? Optional.of(Signatures.aggregate(BuiltInAggregate.COUNT, counted, aggregate.filter()))
                : Optional.empty();
    }

    /** The aggregates that need accumulators for this one. */
    Stream<Aggregate> stream() {
        return Stream.concat(Stream.of(accumulated), counts.stream());
    }
}
