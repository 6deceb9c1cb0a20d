package dev.orthant.algebra.binding;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.ColumnOrder;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import io.vavr.collection.List;

/** Makes the aggregates that compare values follow a declared order, by spelling them in those that know only the usual one. */
record OrderedAggregates(CellScope cells) {
    Aggregate inOrder(Aggregate call) {
        NumberReading numbers = cells.numbers();
        if (call.arguments().lastOption().exists(numbers::ordersByNumber)) {
            TypedExpression key = numbers.key(call.arguments().last());
            if (call.function() == BuiltInAggregate.MIN || call.function() == BuiltInAggregate.MAX) {
                BuiltInAggregate function = BuiltInAggregate.of(call);
                return Signatures.aggregate(function, call.arguments(), having(function, key, call.filter()));
            } else if (call.function() == BuiltInAggregate.ARG_MIN || call.function() == BuiltInAggregate.ARG_MAX) {
                return inOrder(
                        Signatures.aggregate(call.function(), call.arguments().update(1, key), call.filter()));
            }
        }
        if (!call.arguments().exists(this::hasDeclaredOrder)) {
            return call;
        }
        TypedExpression value = call.arguments().head();
        if (call.function() == BuiltInAggregate.MIN || call.function() == BuiltInAggregate.MAX) {
            return extreme(BuiltInAggregate.of(call), value, call.filter());
        } else if (call.function() == BuiltInAggregate.MODE) {
            return Signatures.aggregate(
                    BuiltInAggregate.MIN, value, having(BuiltInAggregate.MODE, rank(value), call.filter()));
        } else if (call.function() == BuiltInAggregate.ARG_MIN || call.function() == BuiltInAggregate.ARG_MAX) {
            Aggregate by = (call.function() == BuiltInAggregate.ARG_MIN ? BuiltInAggregate.MIN : BuiltInAggregate.MAX)
                    .like(call, 1);
            TypedExpression best =
                    Expressions.call(Scalar.EQUAL, call.arguments().last(), inOrder(by));
            return extreme(BuiltInAggregate.MIN, value, Expressions.and(List.of(by.filter(), best)));
        }
        boolean joins = call.function() == BuiltInAggregate.STRING_AGG && hasDeclaredOrder(value);
        return joins ? BuiltInAggregate.ranked(call, cells.sortKeys(value).head()) : call;
    }

    private boolean hasDeclaredOrder(TypedExpression value) {
        return cells.orderOf(value).exists(ColumnOrder::isDeclared);
    }

    private Aggregate extreme(BuiltInAggregate function, TypedExpression value, TypedExpression filter) {
        List<TypedExpression> keys = cells.sortKeys(value);
        return Signatures.aggregate(function, value, keys.size() == 1 ? filter : having(function, keys.head(), filter));
    }

    /** The filter, narrowed to the cells in which the key equals this aggregate of it. */
    private static TypedExpression having(BuiltInAggregate function, TypedExpression key, TypedExpression filter) {
        return Expressions.and(
                List.of(filter, Expressions.call(Scalar.EQUAL, key, Signatures.aggregate(function, key, filter))));
    }

    /** A number that has the value's order, and differs for different values. */
    private TypedExpression rank(TypedExpression value) {
        String column = Places.column(value, cells.hidden);
        return cells.hidden.add(
                List.of("rank", column),
                column + "_rank",
                Type.INTEGER,
                (plan, name) -> Places.ranked(plan, column, false, name));
    }
}
