package dev.orthant.algebra.storage.materialized;

import dev.orthant.algebra.plan.Classification;
import dev.orthant.algebra.plan.expression.AggregateMoments;
import dev.orthant.algebra.plan.expression.AggregateSplit;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import io.vavr.collection.List;
import io.vavr.control.Option;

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

    /** The count, the variance or covariance, and the mean of each argument with its {@link #residual}. */
    static List<Aggregate> moments(Aggregate aggregate) {
        return means(aggregate)
                .flatMap(mean -> List.of(mean, residual(mean)))
                .prependAll(List.of(count(aggregate), AggregateMoments.ofSample(aggregate)));
    }

    static List<Aggregate> means(Aggregate aggregate) {
        return List.range(0, aggregate.arguments().size()).map(index -> BuiltInAggregate.AVG.like(aggregate, index));
    }

    /** What a mean has lost by being rounded to a double. Far from zero, that is as much as the values differ. */
    static Aggregate residual(Aggregate mean) {
        return Signatures.aggregate(
                BuiltInAggregate.AVG,
                Expressions.call(Scalar.SUBTRACT, mean.arguments().head(), mean),
                mean.filter());
    }

    /** The mean of which this is the {@link #residual}, if it is one. */
    static Option<Aggregate> meanOf(Aggregate aggregate) {
        return aggregate
                .arguments()
                .flatMap(TypedExpression::children)
                .flatMap(operand -> operand instanceof Aggregate inner ? List.of(inner) : List.<Aggregate>empty())
                .find(mean -> mean.function() == BuiltInAggregate.AVG
                        && Classification.isSplittable(mean)
                        && residual(mean).equals(aggregate));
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
