package dev.orthant.algebra.storage.ubtree;

import dev.orthant.algebra.model.AggregateKind;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Classification;
import dev.orthant.algebra.plan.expression.AggregateSignatures;
import dev.orthant.algebra.plan.expression.Binding;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Formula;
import dev.orthant.algebra.plan.expression.Formulas;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.Units;
import io.vavr.collection.List;
import java.util.function.UnaryOperator;

/** Gray's handles as ordinary columns, so that the engine can make and combine them, and a UB-tree can hold them. */
final class Partials {
    private static final Formula ZERO = Formulas.literal(0.0);
    private static final Formula ONE = Formulas.literal(1L);

    private final UnaryOperator<String> fresh;

    /** Each column of the handles, from the cells of a group. */
    List<Binding> first = List.empty();

    /** The same columns, from the handles of a group's parts. */
    List<Binding> again = List.empty();

    /** Conditions that hold of a handle in which a double has overflowed, and so become null. */
    List<Formula> overflows = List.empty();

    /** Whether a part of a sum might pass 38 digits. */
    boolean sumsDecimals;

    Partials(UnaryOperator<String> fresh) {
        this.fresh = fresh;
    }

    static boolean serve(Formula.Aggregate aggregate) {
        return aggregate.function() instanceof BuiltInAggregate function
                && function.kind() != AggregateKind.HOLISTIC
                && !aggregate.children().exists(Classification::readsGroup);
    }

    /** Adds the columns that an aggregate needs, and gives its value in terms of aggregates of those. */
    Formula add(Formula.Aggregate aggregate) {
        BuiltInAggregate function = (BuiltInAggregate) aggregate.function();
        return switch (function) {
            // A grand total over nothing sums no counts.
            case COUNT -> Formulas.call(Scalar.COALESCE, total(count(aggregate)), Formulas.literal(0L));
            case SUM -> typed(total(sum(aggregate)), aggregate.type());
            case AVG -> Units.mean(total(sum(aggregate)), total(count(aggregate)));
            case VARIANCE -> variance(aggregate);
            case STDDEV -> Formulas.call(Scalar.SQRT, variance(aggregate));
            default ->
                AggregateSignatures.aggregate(
                        function, column(aggregate, own -> AggregateSignatures.aggregate(function, own)));
        };
    }

    private Formula column(Formula start, UnaryOperator<Formula> combined) {
        String name = first.find(known -> known.formula().equals(start))
                .map(Binding::name)
                .getOrElse(() -> {
                    String added = fresh.apply("part");
                    first = first.append(new Binding(added, start));
                    again = again.append(
                            new Binding(added, combined.apply(new Formula.Reference(added, start.type()))));
                    return added;
                });
        return new Formula.Reference(name, start.type());
    }

    private static Formula.Aggregate as(BuiltInAggregate function, Formula.Aggregate aggregate) {
        return AggregateSignatures.aggregate(function, aggregate.arguments(), aggregate.filter());
    }

    private static Formula.Aggregate total(Formula column) {
        return AggregateSignatures.aggregate(BuiltInAggregate.SUM, column);
    }

    private static Formula.Aggregate typed(Formula.Aggregate sum, Type type) {
        return new Formula.Aggregate(sum.function(), sum.arguments(), sum.filter(), type);
    }

    private Formula count(Formula.Aggregate aggregate) {
        return column(as(BuiltInAggregate.COUNT, aggregate), Partials::total);
    }

    /** A part of a sum of integers may pass 64 bits where the whole does not, so it is a decimal. */
    private Formula sum(Formula.Aggregate aggregate) {
        Formula.Aggregate sum = as(BuiltInAggregate.SUM, aggregate);
        sumsDecimals |= sum.type().kind() == Type.Kind.DECIMAL;
        Formula column = column(
                sum.type().equals(Type.INTEGER) ? typed(sum, Type.decimal(Type.MAX_PRECISION, 0)) : sum,
                Partials::total);
        if (sum.type().equals(Type.DOUBLE)) {
            watch(column, count(aggregate));
        }
        return column;
    }

    private void watch(Formula column, Formula count) {
        overflows = overflows.append(Formulas.and(
                List.of(Formulas.call(Scalar.IS_NULL, column), Formulas.call(Scalar.GREATER_OR_EQUAL, count, ONE))));
    }

    private Formula variance(Formula.Aggregate aggregate) {
        Formula cells = as(BuiltInAggregate.COUNT, aggregate);
        Formula squares = Formulas.call(
                Scalar.CASE,
                Formulas.call(Scalar.EQUAL, cells, ONE),
                ZERO,
                Formulas.call(
                        Scalar.MULTIPLY,
                        as(BuiltInAggregate.VARIANCE, aggregate),
                        Formulas.call(Scalar.SUBTRACT, cells, ONE)));
        // The mean of equal values is that value, which a rounded sum might miss.
        Formula.Aggregate real = AggregateSignatures.aggregate(
                BuiltInAggregate.AVG,
                aggregate.arguments().map(argument -> Formulas.call(Scalar.ADD, argument, ZERO)),
                aggregate.filter());
        Formula mean = Formulas.call(
                Scalar.CASE, Formulas.call(Scalar.EQUAL, squares, ZERO), as(BuiltInAggregate.MIN, real), real);
        List<Formula> handle = List.of(
                count(aggregate),
                new Formula.Reference(fresh.apply("mean"), Type.DOUBLE),
                new Formula.Reference(fresh.apply("squares"), Type.DOUBLE));
        for (Pooled moment : Pooled.values()) {
            Formula column = handle.get(moment == Pooled.MEAN ? 1 : 2);
            String name = Formulas.column(column).get();
            first = first.append(new Binding(name, moment == Pooled.MEAN ? mean : squares));
            again = again.append(new Binding(name, new Formula.Aggregate(moment, handle, Formulas.TRUE, Type.DOUBLE)));
            watch(column, handle.head());
        }
        return Formulas.call(
                Scalar.DIVIDE, again.last().formula(), Formulas.call(Scalar.SUBTRACT, total(handle.head()), ONE));
    }
}
