package dev.orthant.algebra.storage.materialized;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.AggregateSignatures;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.DecimalUnits;
import dev.orthant.algebra.plan.expression.ExpressionText;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.JavaAggregate;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.util.function.Supplier;

/** Turns aggregates over the facts into expressions of aggregates over the cells of one cuboid. */
final class AggregateRewrite {
    private static final TypedExpression ZERO = Expressions.literal(0L);
    private static final TypedExpression ONE = Expressions.literal(1L);

    private final Map<TypedExpression, TypedExpression.Reference> columns;
    private final KeyFunctions keys;
    private final Supplier<ObjectStates> shelf;

    /** @param columns for each aggregate over the facts that is kept, its column */
    AggregateRewrite(
            Map<TypedExpression, TypedExpression.Reference> columns, KeyFunctions keys, Supplier<ObjectStates> shelf) {
        this.columns = columns;
        this.keys = keys;
        this.shelf = shelf;
    }

    /** @param sameGroups whether no two cells of the cuboid fall into one group */
    TypedExpression of(Aggregate aggregate, boolean sameGroups) {
        // Such an expression means something else under other keys, even where it is written alike.
        boolean readsKeys = Expressions.contains(aggregate, TypedExpression.ResultDimension.class::isInstance);
        if (sameGroups && !readsKeys && columns.containsKey(aggregate)) {
            TypedExpression only = AggregateSignatures.aggregate(
                    BuiltInAggregate.MIN, columns.get(aggregate).get());
            return aggregate.function() instanceof BuiltInAggregate function && function.counts() ? orZero(only) : only;
        }
        return ofKeys(aggregate)
                .orElse(() -> AuxiliaryAggregates.rollsUp(aggregate) ? ofHandles(aggregate) : Option.none())
                .getOrElseThrow(() -> new RewriteRefusal(
                        AuxiliaryAggregates.rollsUp(aggregate)
                                ? "it does not hold " + ExpressionText.brief(aggregate)
                                : ExpressionText.brief(aggregate) + " needs the facts of each group"));
    }

    /** An aggregate of keys, which gives the same however many facts have each value. */
    private Option<TypedExpression> ofKeys(Aggregate aggregate) {
        boolean ignoresRepeats = aggregate.function() instanceof BuiltInAggregate function
                && switch (function) {
                    case MIN, MAX, EVERY, SOME, COUNT_DISTINCT -> true;
                    default -> false;
                };
        return ignoresRepeats
                ? Option.traverse(aggregate.children(), keys::of).map(parts -> aggregate.withChildren(parts.toList()))
                : Option.none();
    }

    private Option<TypedExpression> ofHandles(Aggregate aggregate) {
        return combined(aggregate, Expressions.TRUE).orElse(() -> {
            // The terms on keys choose among the cuboid's cells, and it need only hold the aggregate under the rest.
            List<TypedExpression> terms = Expressions.conjuncts(aggregate.filter());
            TypedExpression rest =
                    Expressions.and(terms.filter(term -> keys.of(term).isEmpty()));
            return combined(
                    new Aggregate(aggregate.function(), aggregate.arguments(), rest, aggregate.type()),
                    Expressions.and(terms.flatMap(keys::of)));
        });
    }

    /** The aggregate over the facts of those cells that pass the filter. */
    private Option<TypedExpression> combined(Aggregate aggregate, TypedExpression filter) {
        if (!(aggregate.function() instanceof BuiltInAggregate function)) {
            return columns.get(ObjectStates.handleOf(aggregate))
                    .map(places -> shelf.get().combining((JavaAggregate) aggregate.function(), places, filter));
        }
        return switch (function) {
            case COUNT -> count(aggregate, filter).map(AggregateRewrite::orZero);
            case SUM -> sum(aggregate, filter, false).map(sum -> Signatures.cast(sum, aggregate.type()));
            case AVG ->
                sum(aggregate, filter, true)
                        .flatMap(sum -> count(aggregate, filter).map(count -> DecimalUnits.mean(sum, count)));
            case VARIANCE -> variance(aggregate, filter);
            case STDDEV -> variance(aggregate, filter).map(variance -> Expressions.call(Scalar.SQRT, variance));
            default -> columns.get(aggregate).map(column -> over(function, column, filter));
        };
    }

    private Option<TypedExpression> count(Aggregate aggregate, TypedExpression filter) {
        return columns.get(AuxiliaryAggregates.count(aggregate))
                .map(counts -> over(BuiltInAggregate.SUM, counts, filter));
    }

    /** @param roomy whether a sum of integers may pass 64 bits */
    private Option<TypedExpression> sum(Aggregate aggregate, TypedExpression filter, boolean roomy) {
        return columns.get(AuxiliaryAggregates.as(BuiltInAggregate.SUM, aggregate))
                .orElse(() -> columns.get(AuxiliaryAggregates.roomySum(aggregate)))
                .flatMap(sums -> {
                    TypedExpression sum =
                            over(BuiltInAggregate.SUM, roomy ? AuxiliaryAggregates.roomy(sums) : sums, filter);
                    return sums.type().equals(Type.DOUBLE)
                            ? columns.get(AuxiliaryAggregates.count(aggregate))
                                    .map(counts -> unlessLost(sum, sums, counts, filter))
                            : Option.of(sum);
                });
    }

    /** The squared deviations within the cells, and those of the cells' means from the group's. */
    private Option<TypedExpression> variance(Aggregate aggregate, TypedExpression filter) {
        return Option.traverse(
                        List.of(BuiltInAggregate.COUNT, BuiltInAggregate.AVG, BuiltInAggregate.VARIANCE),
                        function -> columns.get(AuxiliaryAggregates.as(function, aggregate)))
                .map(parts -> {
                    TypedExpression count = parts.get(0);
                    TypedExpression values = over(BuiltInAggregate.SUM, count, filter);
                    // Means are measured from the least, so that large ones that lie close together lose no digits.
                    TypedExpression mean = minus(parts.get(1), over(BuiltInAggregate.MIN, parts.get(1), filter));
                    TypedExpression centre = Expressions.call(
                            Scalar.DIVIDE, over(BuiltInAggregate.SUM, times(count, mean), filter), values);
                    TypedExpression distance = minus(mean, centre);
                    TypedExpression within = Expressions.call(
                            Scalar.CASE,
                            Expressions.call(Scalar.GREATER, count, ONE),
                            times(minus(count, ONE), parts.get(2)),
                            ZERO);
                    TypedExpression squares =
                            Expressions.call(Scalar.ADD, within, times(count, times(distance, distance)));
                    TypedExpression variance = Expressions.call(
                            Scalar.DIVIDE, over(BuiltInAggregate.SUM, squares, filter), minus(values, ONE));
                    return unlessLost(variance, squares, count, filter);
                });
    }

    /** A double that overflows is null, and a sum must not skip it as it skips the cells without values. */
    private static TypedExpression unlessLost(
            TypedExpression result, TypedExpression part, TypedExpression count, TypedExpression filter) {
        TypedExpression lost = Expressions.and(
                List.of(filter, Expressions.call(Scalar.GREATER, count, ZERO), Expressions.call(Scalar.IS_NULL, part)));
        TypedExpression losses = AggregateSignatures.aggregate(BuiltInAggregate.COUNT, List.empty(), lost);
        return Expressions.call(
                Scalar.CASE,
                Expressions.call(Scalar.EQUAL, losses, ZERO),
                result,
                new TypedExpression.Literal(null, Type.DOUBLE));
    }

    private static TypedExpression over(BuiltInAggregate function, TypedExpression column, TypedExpression filter) {
        return AggregateSignatures.aggregate(function, List.of(column), filter);
    }

    /** A group without cells counts 0. */
    private static TypedExpression orZero(TypedExpression count) {
        return Expressions.call(Scalar.COALESCE, count, ZERO);
    }

    private static TypedExpression minus(TypedExpression first, TypedExpression second) {
        return Expressions.call(Scalar.SUBTRACT, first, second);
    }

    private static TypedExpression times(TypedExpression first, TypedExpression second) {
        return Expressions.call(Scalar.MULTIPLY, first, second);
    }
}
