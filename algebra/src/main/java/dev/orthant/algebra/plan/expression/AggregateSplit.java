package dev.orthant.algebra.plan.expression;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Function;

/**
 * Splits an aggregate into partial aggregates over parts of a group, and a final expression that combines their results.
 * A subclass says where the partial results are: in a merge before a join, a streamed batch, a materialized cuboid or a
 * SQL subquery. Each of its methods gives none if it cannot have that result.
 */
public abstract class AggregateSplit {
    /** A count, a sum or an extreme of the whole group. Over no parts it may be null. */
    protected abstract Option<TypedExpression> combine(Aggregate partial);

    /** The sum behind a mean. Nobody asked for it, so it must not overflow. */
    protected Option<TypedExpression> sumOfMean(Aggregate sum) {
        return combine(sum);
    }

    /** The moments of the aggregate's values in each part. */
    protected Option<AggregateMoments> moments(Aggregate aggregate) {
        return Option.none();
    }

    /** Whether a group may have no parts, as a grand total of no cells has. */
    protected boolean mayBeEmpty() {
        return true;
    }

    /** The final expression; none if the aggregate cannot be split. */
    public final Option<TypedExpression> split(Aggregate aggregate) {
        return switch (aggregate.function().state()) {
            case COUNT, SUM, MIN, MAX ->
                combine(aggregate).map(result -> mayBeEmpty() ? orEmpty(aggregate, result) : result);
            case MEAN ->
                sumOfMean(BuiltInAggregate.SUM.like(aggregate))
                        .flatMap(sum -> combine(BuiltInAggregate.COUNT.like(aggregate))
                                .map(count -> DecimalUnits.mean(
                                        sum, count, aggregate.arguments().head().type())));
            case MOMENTS -> moments(aggregate).map(moments -> moments.variance(BuiltInAggregate.of(aggregate)));
            case DERIVED -> {
                List<Aggregate> parts = primitives(aggregate);
                yield Option.traverse(parts, this::split)
                        .map(results -> derive(aggregate, part -> results.get(parts.indexOf(part))));
            }
            case VALUE_COUNTS, OBJECT -> Option.none();
        };
    }

    /** Combines the results of a distributive aggregate, which the column holds for each part that passes the filter. */
    protected static Aggregate combined(Aggregate partial, TypedExpression column, TypedExpression filter) {
        return Signatures.aggregate(partial.function().combiner().get(), column, filter);
    }

    /** Replaces the null that a combined result has over no rows by 0, if the aggregate is a count. */
    public static TypedExpression orEmpty(Aggregate aggregate, TypedExpression result) {
        return aggregate.function().counts()
                ? Expressions.call(Scalar.COALESCE, result, Expressions.literal(0L))
                : result;
    }

    /** The number in a type in which its sum cannot pass 64 bits. */
    public static TypedExpression widened(TypedExpression number) {
        return number.type().equals(Type.INTEGER)
                ? Signatures.cast(number, Type.decimal(Type.MAX_PRECISION, 0))
                : number;
    }

    /** The outermost aggregates of an expression. A derived one is replaced by those that it is derived from. */
    public static List<Aggregate> primitives(TypedExpression expression) {
        if (!(expression instanceof Aggregate call)) {
            return expression.children().flatMap(AggregateSplit::primitives).distinct();
        }
        return call.function().state() == AggregateState.DERIVED
                ? primitives(BuiltInAggregate.of(call).derivation(call))
                : List.of(call);
    }

    /** Replaces each of the expression's {@link #primitives} by its result. */
    public static TypedExpression derive(TypedExpression expression, Function<Aggregate, TypedExpression> results) {
        if (!(expression instanceof Aggregate call)) {
            return expression.mapChildren(child -> derive(child, results));
        }
        return call.function().state() == AggregateState.DERIVED
                ? derive(BuiltInAggregate.of(call).derivation(call), results)
                : results.apply(call);
    }
}
