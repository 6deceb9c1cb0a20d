package dev.orthant.algebra.storage.ubtree;

import dev.orthant.algebra.model.AggregateKind;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Classification;
import dev.orthant.algebra.plan.expression.AggregateSignatures;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.DecimalUnits;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import java.util.function.UnaryOperator;

/** Gray's handles as ordinary columns, so that the engine can make and combine them, and a UB-tree can hold them. */
final class StateColumns {
    private static final TypedExpression ZERO = Expressions.literal(0.0);
    private static final TypedExpression ONE = Expressions.literal(1L);

    private final UnaryOperator<String> fresh;

    /** Each column of the handles, from the cells of a group. */
    List<NamedExpression> first = List.empty();

    /** The same columns, from the handles of a group's parts. */
    List<NamedExpression> again = List.empty();

    /** Conditions that hold of a handle in which a double has overflowed, and so become null. */
    List<TypedExpression> overflows = List.empty();

    /** Whether a part of a sum might pass 38 digits. */
    boolean sumsDecimals;

    StateColumns(UnaryOperator<String> fresh) {
        this.fresh = fresh;
    }

    static boolean serve(TypedExpression.Aggregate aggregate) {
        return aggregate.function() instanceof BuiltInAggregate function
                && function.kind() != AggregateKind.HOLISTIC
                && !aggregate.children().exists(Classification::readsGroup);
    }

    /** Adds the columns that an aggregate needs, and gives its value in terms of aggregates of those. */
    TypedExpression add(TypedExpression.Aggregate aggregate) {
        BuiltInAggregate function = (BuiltInAggregate) aggregate.function();
        return switch (function) {
            // A grand total over nothing sums no counts.
            case COUNT -> Expressions.call(Scalar.COALESCE, total(count(aggregate)), Expressions.literal(0L));
            case SUM -> typed(total(sum(aggregate)), aggregate.type());
            case AVG -> DecimalUnits.mean(total(sum(aggregate)), total(count(aggregate)));
            case VARIANCE -> variance(aggregate);
            case STDDEV -> Expressions.call(Scalar.SQRT, variance(aggregate));
            default ->
                AggregateSignatures.aggregate(
                        function, column(aggregate, own -> AggregateSignatures.aggregate(function, own)));
        };
    }

    private TypedExpression column(TypedExpression start, UnaryOperator<TypedExpression> combined) {
        String name = first.find(known -> known.expression().equals(start))
                .map(NamedExpression::name)
                .getOrElse(() -> {
                    String added = fresh.apply("part");
                    first = first.append(new NamedExpression(added, start));
                    again = again.append(new NamedExpression(
                            added, combined.apply(new TypedExpression.Reference(added, start.type()))));
                    return added;
                });
        return new TypedExpression.Reference(name, start.type());
    }

    private static TypedExpression.Aggregate as(BuiltInAggregate function, TypedExpression.Aggregate aggregate) {
        return AggregateSignatures.aggregate(function, aggregate.arguments(), aggregate.filter());
    }

    private static TypedExpression.Aggregate total(TypedExpression column) {
        return AggregateSignatures.aggregate(BuiltInAggregate.SUM, column);
    }

    private static TypedExpression.Aggregate typed(TypedExpression.Aggregate sum, Type type) {
        return new TypedExpression.Aggregate(sum.function(), sum.arguments(), sum.filter(), type);
    }

    private TypedExpression count(TypedExpression.Aggregate aggregate) {
        return column(as(BuiltInAggregate.COUNT, aggregate), StateColumns::total);
    }

    /** A part of a sum of integers may pass 64 bits where the whole does not, so it is a decimal. */
    private TypedExpression sum(TypedExpression.Aggregate aggregate) {
        TypedExpression.Aggregate sum = as(BuiltInAggregate.SUM, aggregate);
        sumsDecimals |= sum.type().kind() == Type.Kind.DECIMAL;
        TypedExpression column = column(
                sum.type().equals(Type.INTEGER) ? typed(sum, Type.decimal(Type.MAX_PRECISION, 0)) : sum,
                StateColumns::total);
        if (sum.type().equals(Type.DOUBLE)) {
            watch(column, count(aggregate));
        }
        return column;
    }

    private void watch(TypedExpression column, TypedExpression count) {
        overflows = overflows.append(Expressions.and(List.of(
                Expressions.call(Scalar.IS_NULL, column), Expressions.call(Scalar.GREATER_OR_EQUAL, count, ONE))));
    }

    private TypedExpression variance(TypedExpression.Aggregate aggregate) {
        TypedExpression cells = as(BuiltInAggregate.COUNT, aggregate);
        TypedExpression squares = Expressions.call(
                Scalar.CASE,
                Expressions.call(Scalar.EQUAL, cells, ONE),
                ZERO,
                Expressions.call(
                        Scalar.MULTIPLY,
                        as(BuiltInAggregate.VARIANCE, aggregate),
                        Expressions.call(Scalar.SUBTRACT, cells, ONE)));
        // The mean of equal values is that value, which a rounded sum might miss.
        TypedExpression.Aggregate real = AggregateSignatures.aggregate(
                BuiltInAggregate.AVG,
                aggregate.arguments().map(argument -> Expressions.call(Scalar.ADD, argument, ZERO)),
                aggregate.filter());
        TypedExpression mean = Expressions.call(
                Scalar.CASE, Expressions.call(Scalar.EQUAL, squares, ZERO), as(BuiltInAggregate.MIN, real), real);
        List<TypedExpression> handle = List.of(
                count(aggregate),
                new TypedExpression.Reference(fresh.apply("mean"), Type.DOUBLE),
                new TypedExpression.Reference(fresh.apply("squares"), Type.DOUBLE));
        for (PooledMoments moment : PooledMoments.values()) {
            TypedExpression column = handle.get(moment == PooledMoments.MEAN ? 1 : 2);
            String name = Expressions.column(column).get();
            first = first.append(new NamedExpression(name, moment == PooledMoments.MEAN ? mean : squares));
            again = again.append(new NamedExpression(
                    name, new TypedExpression.Aggregate(moment, handle, Expressions.TRUE, Type.DOUBLE)));
            watch(column, handle.head());
        }
        return Expressions.call(
                Scalar.DIVIDE, again.last().expression(), Expressions.call(Scalar.SUBTRACT, total(handle.head()), ONE));
    }
}
