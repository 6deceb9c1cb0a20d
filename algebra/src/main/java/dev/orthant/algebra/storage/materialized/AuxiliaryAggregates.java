package dev.orthant.algebra.storage.materialized;

import dev.orthant.algebra.plan.Classification;
import dev.orthant.algebra.plan.expression.AggregateSplit;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import io.vavr.collection.List;

/** The aggregates that are kept beside one that a query asks for, so that coarser cells follow from finer ones. */
final class AuxiliaryAggregates {
    /** How many cells a group has. */
    static final Aggregate CELLS = Signatures.count();

    private AuxiliaryAggregates() {}

    static List<Aggregate> of(Aggregate aggregate) {
        if (!Classification.isSplittable(aggregate)) {
            return List.empty();
        }
        return switch (aggregate.function().state()) {
            case COUNT, MIN, MAX, VALUE_COUNTS -> List.empty();
            case SUM -> List.of(count(aggregate));
            case MEAN -> List.of(count(aggregate), widenedSum(aggregate));
            case MOMENTS -> moments(aggregate);
            case DERIVED -> AggregateSplit.primitives(aggregate).flatMap(part -> of(part).append(part));
            case OBJECT -> List.of(ObjectStates.stateOf(aggregate));
        };
    }

    /** The count, the mean and the variance of the aggregate's values. */
    static List<Aggregate> moments(Aggregate aggregate) {
        return List.of(
                count(aggregate), BuiltInAggregate.AVG.like(aggregate), BuiltInAggregate.VARIANCE.like(aggregate));
    }

    /** How many cells the aggregate takes a value from. */
    static Aggregate count(Aggregate aggregate) {
        return aggregate.arguments().size() <= 1
                ? BuiltInAggregate.COUNT.like(aggregate)
                : countWhere(aggregate, aggregate.arguments().map(Expressions::isNotNull));
    }

    /** How many cells pass the aggregate's filter and these conditions. */
    static Aggregate countWhere(Aggregate aggregate, List<TypedExpression> conditions) {
        return Signatures.aggregate(
                BuiltInAggregate.COUNT, List.empty(), Expressions.and(conditions.prepend(aggregate.filter())));
    }

    /** The sum behind an average. Nobody asked for it, so integers are widened to where it cannot overflow. */
    static Aggregate widenedSum(Aggregate aggregate) {
        return Signatures.aggregate(
                BuiltInAggregate.SUM, aggregate.arguments().map(AggregateSplit::widened), aggregate.filter());
    }
}
