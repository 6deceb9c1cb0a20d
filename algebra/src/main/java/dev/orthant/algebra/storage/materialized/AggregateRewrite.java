package dev.orthant.algebra.storage.materialized;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Classification;
import dev.orthant.algebra.plan.expression.AggregateMoments;
import dev.orthant.algebra.plan.expression.AggregateSplit;
import dev.orthant.algebra.plan.expression.AggregateState;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.ExpressionText;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.JavaAggregate;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * Turns aggregates over the facts into expressions of aggregates over the cells of one cuboid.
 *
 * @param columns for each aggregate over the facts that is kept, its column
 */
record AggregateRewrite(
        Map<TypedExpression, TypedExpression.Reference> columns, KeyFunctions keys, Supplier<ObjectStates> objects) {
    /** @param sameGroups whether no two cells of the cuboid fall into one group */
    TypedExpression of(Aggregate aggregate, boolean sameGroups) {
        // Such an expression means something else under other keys, even where it is written alike.
        boolean readsKeys = Expressions.contains(aggregate, TypedExpression.ResultDimension.class::isInstance);
        if (sameGroups && !readsKeys && columns.containsKey(aggregate)) {
            TypedExpression only = Signatures.aggregate(
                    BuiltInAggregate.MIN, columns.get(aggregate).get());
            return AggregateSplit.orEmpty(aggregate, only);
        }
        boolean splittable = Classification.isSplittable(aggregate);
        return ofKeys(aggregate)
                .orElse(() -> splittable ? ofStates(aggregate) : Option.none())
                .getOrElseThrow(() -> {
                    String text = ExpressionText.brief(aggregate);
                    return new RewriteRefusal(
                            splittable ? "it does not hold " + text : text + " needs the facts of each group");
                });
    }

    /** An aggregate of keys, which gives the same however many facts have each value. */
    private Option<TypedExpression> ofKeys(Aggregate aggregate) {
        return aggregate.function().ignoresCopies()
                ? Option.traverse(aggregate.children(), keys::of).map(parts -> aggregate.withChildren(parts.toList()))
                : Option.none();
    }

    private Option<TypedExpression> ofStates(Aggregate aggregate) {
        return over(aggregate, Expressions.TRUE).orElse(() -> {
            // Conditions on keys select the cuboid's cells, so it need only hold the aggregate under the others.
            List<TypedExpression> conditions = Expressions.conjuncts(aggregate.filter());
            TypedExpression rest = Expressions.and(
                    conditions.filter(condition -> keys.of(condition).isEmpty()));
            return over(
                    new Aggregate(aggregate.function(), aggregate.arguments(), rest, aggregate.type()),
                    Expressions.and(conditions.flatMap(keys::of)));
        });
    }

    /** The aggregate over the facts of those cells that pass the filter. */
    private Option<TypedExpression> over(Aggregate aggregate, TypedExpression filter) {
        return aggregate.function() instanceof JavaAggregate function
                ? columns.get(ObjectStates.stateOf(aggregate))
                        .map(places -> objects.get().combining(function, places, filter))
                : new CuboidSplit(filter).split(aggregate);
    }

    /** Finds the partial results among the cuboid's columns. */
    private final class CuboidSplit extends AggregateSplit {
        private final TypedExpression filter;

        CuboidSplit(TypedExpression filter) {
            this.filter = filter;
        }

        @Override
        protected Option<TypedExpression> combine(Aggregate partial) {
            return partial.function().state() == AggregateState.SUM
                    ? sum(partial, sums -> sums).map(sum -> Signatures.cast(sum, partial.type()))
                    : columns.get(partial).map(column -> combined(partial, column, filter));
        }

        @Override
        protected Option<TypedExpression> sumOfMean(Aggregate sum) {
            return sum(sum, AggregateSplit::widened);
        }

        private Option<TypedExpression> sum(Aggregate sum, UnaryOperator<TypedExpression> widen) {
            return columns.get(sum)
                    .orElse(() -> columns.get(AuxiliaryAggregates.widenedSum(sum)))
                    .flatMap(sums -> {
                        TypedExpression total = combined(sum, widen.apply(sums), filter);
                        return sums.type().equals(Type.DOUBLE)
                                ? columns.get(AuxiliaryAggregates.count(sum))
                                        .map(counts -> AggregateMoments.unlessLost(total, sums, counts, filter))
                                : Option.of(total);
                    });
        }

        @Override
        protected Option<AggregateMoments> moments(Aggregate aggregate) {
            return Option.traverse(AuxiliaryAggregates.moments(aggregate), columns::get)
                    .map(parts -> new AggregateMoments(
                            parts.get(0),
                            parts.drop(2)
                                    .grouped(2)
                                    .map(pair -> new AggregateMoments.Means(pair.head(), pair.last()))
                                    .toList(),
                            parts.get(1),
                            filter));
        }
    }
}
