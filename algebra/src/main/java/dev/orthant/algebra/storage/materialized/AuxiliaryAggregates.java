package dev.orthant.algebra.storage.materialized;

import dev.orthant.algebra.model.AggregateKind;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Classification;
import dev.orthant.algebra.plan.expression.AggregateSignatures;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import io.vavr.collection.List;

/** The aggregates that are kept beside one that a query asks for, so that coarser cells follow from finer ones. */
final class AuxiliaryAggregates {
    /** How many cells a group has. */
    static final Aggregate CELLS = AggregateSignatures.count();

    private AuxiliaryAggregates() {}

    /** Whether the aggregate's result on a group follows from handles of the group's parts. */
    static boolean rollsUp(Aggregate aggregate) {
        return aggregate.function().kind() != AggregateKind.HOLISTIC
                && !aggregate.children().exists(Classification::readsGroup);
    }

    static List<Aggregate> of(Aggregate aggregate) {
        if (!rollsUp(aggregate)) {
            return List.empty();
        }
        if (!(aggregate.function() instanceof BuiltInAggregate function)) {
            return List.of(ObjectStates.handleOf(aggregate));
        }
        return switch (function) {
            case SUM -> List.of(count(aggregate));
            case AVG -> List.of(count(aggregate), roomySum(aggregate));
            case VARIANCE, STDDEV ->
                List.of(
                        count(aggregate),
                        as(BuiltInAggregate.AVG, aggregate),
                        as(BuiltInAggregate.VARIANCE, aggregate));
            default -> List.empty();
        };
    }

    /** Another function of the same values. */
    static Aggregate as(BuiltInAggregate function, Aggregate aggregate) {
        return AggregateSignatures.aggregate(function, aggregate.arguments(), aggregate.filter());
    }

    /** How many cells the aggregate takes a value from. */
    static Aggregate count(Aggregate aggregate) {
        return aggregate.arguments().size() <= 1
                ? as(BuiltInAggregate.COUNT, aggregate)
                : countWhere(aggregate, aggregate.arguments().map(Expressions::isNotNull));
    }

    /** How many cells pass the aggregate's filter and these terms. */
    static Aggregate countWhere(Aggregate aggregate, List<TypedExpression> terms) {
        return AggregateSignatures.aggregate(
                BuiltInAggregate.COUNT, List.empty(), Expressions.and(terms.prepend(aggregate.filter())));
    }

    /** The sum behind an average. Nobody asked for it, so integers are widened to where it cannot overflow. */
    static Aggregate roomySum(Aggregate aggregate) {
        return AggregateSignatures.aggregate(
                BuiltInAggregate.SUM, aggregate.arguments().map(AuxiliaryAggregates::roomy), aggregate.filter());
    }

    static TypedExpression roomy(TypedExpression number) {
        return number.type().equals(Type.INTEGER)
                ? Signatures.cast(number, Type.decimal(Type.MAX_PRECISION, 0))
                : number;
    }
}
