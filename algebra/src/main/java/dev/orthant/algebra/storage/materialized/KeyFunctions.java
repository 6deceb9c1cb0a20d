package dev.orthant.algebra.storage.materialized;

import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Coordinate;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.BiFunction;

/**
 * Turns expressions over the facts into expressions over the keys of one cuboid, where those give the same values.
 *
 * @param keys the cuboid's key columns, each with its expression over the facts
 * @param dependencies finds a lookup from the value of one column to that of another, if the first determines the second
 */
record KeyFunctions(
        List<NamedExpression> keys, BiFunction<LookupColumn, LookupColumn, Option<LookupColumn>> dependencies) {
    /** None if the expression may differ between the facts of one cell. */
    Option<TypedExpression> of(TypedExpression expression) {
        if (expression instanceof TypedExpression.Literal) {
            return Option.of(expression);
        }
        for (NamedExpression key : keys) {
            if (key.expression().equals(expression)) {
                boolean keepsAll = expression instanceof Coordinate;
                return Option.of(keepsAll ? new Coordinate(key.name(), expression.type()) : key.reference());
            } else if (key.expression() instanceof Coordinate kept
                    && Expressions.column(expression).contains(kept.name())) {
                return Option.of(key.reference());
            }
        }
        if (!(expression instanceof TypedExpression.Call || expression instanceof TypedExpression.JavaCall)) {
            return Option.none();
        }
        return Option.traverse(expression.children(), this::of)
                .map(children -> expression.withChildren(children.toList()))
                .orElse(() -> keys.iterator()
                        .filter(key -> readAlike(key.expression(), expression))
                        .flatMap(key -> fromFinerKey(key.expression(), key.reference(), expression))
                        .headOption());
    }

    /** Whether the expression has the key's arguments, and after them only constants. */
    private static boolean readAlike(TypedExpression key, TypedExpression expression) {
        return expression.children().startsWith(key.children())
                && expression.children().drop(key.children().size()).forAll(TypedExpression.Literal.class::isInstance);
    }

    /** Computes the expression from a finer key with the same arguments, as a year from the start of its month. */
    private Option<TypedExpression> fromFinerKey(
            TypedExpression key, TypedExpression column, TypedExpression expression) {
        if (key instanceof TypedExpression.Call start && expression instanceof TypedExpression.Call call) {
            List<Scalar> finer = call.function().definition().determinedBy().orElse(List.empty());
            return Option.when(
                    finer.contains(start.function()),
                    () -> call.withChildren(call.arguments().update(0, column)));
        }
        return LookupColumn.in(key)
                .flatMap(from -> LookupColumn.in(expression).flatMap(to -> dependencies.apply(from, to)))
                .map(lookup -> lookup.call(List.of(column)));
    }
}
