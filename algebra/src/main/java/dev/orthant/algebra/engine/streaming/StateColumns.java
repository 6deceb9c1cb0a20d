package dev.orthant.algebra.engine.streaming;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Classification;
import dev.orthant.algebra.plan.expression.AggregateMoments;
import dev.orthant.algebra.plan.expression.AggregateMoments.Means;
import dev.orthant.algebra.plan.expression.AggregateSplit;
import dev.orthant.algebra.plan.expression.AggregateState;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.UnaryOperator;

/** The states of aggregates as ordinary columns, so that the engine can make and combine them, and a file can hold them. */
final class StateColumns extends AggregateSplit {

    private final UnaryOperator<String> fresh;

    /** Each column of the states, from the cells of a group. */
    List<NamedExpression> initial = List.empty();

    /** The same columns, from the states of a group's parts. */
    List<NamedExpression> combining = List.empty();

    /** Conditions that hold of a state in which a double has overflowed, and so become null. */
    List<TypedExpression> overflows = List.empty();

    /** Whether a part of a sum might pass 38 digits. */
    boolean sumsDecimals;

    StateColumns(UnaryOperator<String> fresh) {
        this.fresh = fresh;
    }

    /** Whether the aggregate's state fits in columns. */
    static boolean supports(Aggregate aggregate) {
        return aggregate.function().state() != AggregateState.OBJECT && Classification.isSplittable(aggregate);
    }

    @Override
    protected Option<TypedExpression> combine(Aggregate partial) {
        boolean isSum = partial.function().state() == AggregateState.SUM;
        return Option.of(isSum ? typed(sum(partial), partial.type()) : total(partial));
    }

    @Override
    protected Option<TypedExpression> sumOfMean(Aggregate sum) {
        return Option.of(sum(sum));
    }

    @Override
    protected Option<AggregateMoments> moments(Aggregate aggregate) {
        Aggregate variance = AggregateMoments.ofSample(aggregate);
        List<Means> means = List.range(0, aggregate.arguments().size())
                .map(index -> means(BuiltInAggregate.AVG.like(aggregate, index)));
        AggregateMoments moments = new AggregateMoments(counts(aggregate), means, column(variance), Expressions.TRUE);
        for (Means parts : means) {
            Means whole = moments.mean(parts);
            combineBy(parts.bases(), whole.bases());
            combineBy(parts.offsets(), whole.offsets());
            watch(parts.offsets(), moments.counts(), 1);
        }
        combineBy(moments.variances(), moments.variance(BuiltInAggregate.of(variance)));
        watch(moments.variances(), moments.counts(), 2);
        return Option.of(moments);
    }

    private Means means(Aggregate mean) {
        TypedExpression base = AggregateMoments.base(mean);
        TypedExpression distance =
                Expressions.call(Scalar.SUBTRACT, mean.arguments().head(), base);
        return new Means(column(base), column(Signatures.aggregate(BuiltInAggregate.AVG, distance, mean.filter())));
    }

    /** The column that holds this of each part's cells. It is added if there is none yet. */
    private TypedExpression column(TypedExpression start) {
        NamedExpression column = initial.find(known -> known.expression().equals(start))
                .getOrElse(() -> new NamedExpression(fresh.apply("part"), start));
        initial = initial.append(column).distinct();
        return new TypedExpression.Reference(column.name(), start.type());
    }

    private void combineBy(TypedExpression column, TypedExpression combined) {
        combining = combining
                .append(new NamedExpression(Expressions.column(column).get(), combined))
                .distinct();
    }

    private Aggregate total(Aggregate partial) {
        TypedExpression column = column(partial);
        Aggregate total = combined(partial, column, Expressions.TRUE);
        combineBy(column, total);
        return total;
    }

    private TypedExpression counts(Aggregate aggregate) {
        return total(BuiltInAggregate.COUNT.like(aggregate, 0)).arguments().head();
    }

    /** A part of a sum of integers may pass 64 bits where the whole does not, so it is a decimal. */
    private Aggregate sum(Aggregate sum) {
        sumsDecimals |= sum.type().kind() == Type.Kind.DECIMAL;
        Aggregate total = total(typed(sum, widened(sum).type()));
        if (sum.type().equals(Type.DOUBLE)) {
            watch(column(sum), counts(sum), 1);
        }
        return total;
    }

    private static Aggregate typed(Aggregate sum, Type type) {
        return new Aggregate(sum.function(), sum.arguments(), sum.filter(), type);
    }

    /** Adds an overflow test: in a group with at least this many values, the column is null only after an overflow. */
    private void watch(TypedExpression column, TypedExpression count, long values) {
        overflows = overflows.append(Expressions.and(List.of(
                Expressions.call(Scalar.IS_NULL, column),
                Expressions.call(Scalar.GREATER_OR_EQUAL, count, Expressions.literal(values)))));
    }
}
