package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * A test such as {@code price == min(price)} in the filter of every nested aggregate of a merge. The join that gives
 * each row its group's extreme can then match on it too, and leaves few rows to aggregate. No group is lost: where the
 * extreme is null, so is the column in every row, and null matches null.
 *
 * @param column the field that is tested
 * @param bound its least or greatest value in the group
 */
record ExtremeCondition(TypedExpression test, String column, TypedExpression bound) {
    static Option<ExtremeCondition> sharedBy(List<TypedExpression> members, SelectBuilder rows) {
        List<List<TypedExpression>> filters =
                members.flatMap(ExtremeCondition::nested).map(aggregate -> Expressions.conjuncts(aggregate.filter()));
        List<TypedExpression> shared = filters.isEmpty() ? List.empty() : filters.reduce(List::retainAll);
        return shared.filter(test -> Expressions.isCall(test, Scalar.EQUAL))
                .flatMap(test -> of(test, test.children())
                        .orElse(of(test, test.children().reverse())))
                .find(extreme -> rows.field(extreme.column).isNeverAll() && !isOfDoubles(extreme.bound));
    }

    static boolean isOfDoubles(TypedExpression expression) {
        return expression instanceof Aggregate aggregate
                && aggregate.type().equals(Type.DOUBLE)
                && (aggregate.function() == BuiltInAggregate.MIN || aggregate.function() == BuiltInAggregate.MAX);
    }

    /** The aggregates that hold another, at any depth. */
    private static List<Aggregate> nested(TypedExpression expression) {
        List<Aggregate> inside = expression.children().flatMap(ExtremeCondition::nested);
        return expression instanceof Aggregate aggregate && !AggregateSql.isFlat(aggregate)
                ? inside.prepend(aggregate)
                : inside;
    }

    private static Option<ExtremeCondition> of(TypedExpression test, List<TypedExpression> operands) {
        return Expressions.column(operands.head())
                .filter(column -> List.of(BuiltInAggregate.MIN, BuiltInAggregate.MAX)
                        .map(function -> Signatures.aggregate(function, operands.head()))
                        .exists(operands.last()::equals))
                .map(column -> new ExtremeCondition(test, column, operands.last()));
    }

    /** The expression for rows that are known to pass a test. */
    static TypedExpression without(TypedExpression test, TypedExpression expression) {
        TypedExpression inner = expression.withChildren(expression.children().map(child -> without(test, child)));
        if (!(inner instanceof Aggregate aggregate)) {
            return inner;
        }
        List<TypedExpression> rest = Expressions.conjuncts(aggregate.filter()).removeAll(test);
        return new Aggregate(aggregate.function(), aggregate.arguments(), Expressions.and(rest), aggregate.type());
    }
}
