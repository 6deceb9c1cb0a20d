package dev.orthant.algebra.storage.materialized;

import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.BiFunction;

/** Turns expressions over the facts into expressions over the keys of one cuboid, where those give the same values. */
final class KeyFunctions {
    private final List<Tuple2<TypedExpression, Attribute>> keys;
    private final BiFunction<LookupColumn, LookupColumn, Option<LookupColumn>> dependencies;

    /** @param keys each key's expression over the facts, and its column */
    KeyFunctions(
            List<Tuple2<TypedExpression, Attribute>> keys,
            BiFunction<LookupColumn, LookupColumn, Option<LookupColumn>> dependencies) {
        this.keys = keys;
        this.dependencies = dependencies;
    }

    /** None if the expression may differ between the facts of one cell. */
    Option<TypedExpression> of(TypedExpression expression) {
        if (expression instanceof TypedExpression.Literal) {
            return Option.of(expression);
        }
        for (Tuple2<TypedExpression, Attribute> key : keys) {
            if (key._1().equals(expression)) {
                return Option.of(
                        expression instanceof TypedExpression.Coordinate
                                ? key._2().coordinate()
                                : key._2().reference());
            } else if (key._1() instanceof TypedExpression.Coordinate kept
                    && Expressions.column(expression).contains(kept.name())) {
                return Option.of(key._2().reference());
            }
        }
        if (!(expression instanceof TypedExpression.Call || expression instanceof TypedExpression.JavaCall)) {
            return Option.none();
        }
        return Option.traverse(expression.children(), this::of)
                .map(children -> expression.withChildren(children.toList()))
                .orElse(() -> keys.iterator()
                        .filter(key -> key._1().children().equals(expression.children()))
                        .flatMap(key -> above(key._1(), key._2().reference(), expression))
                        .headOption());
    }

    /** An expression as a higher level than a key that has the same arguments. */
    private Option<TypedExpression> above(TypedExpression key, TypedExpression column, TypedExpression expression) {
        if (key instanceof TypedExpression.Call start && expression instanceof TypedExpression.Call call) {
            return Option.when(
                    call.function()
                            .definition()
                            .determinedBy()
                            .orElse(List.empty())
                            .contains(start.function()),
                    () -> call.withChildren(List.of(column)));
        }
        return LookupColumn.in(key)
                .flatMap(from -> LookupColumn.in(expression).flatMap(to -> dependencies.apply(from, to)))
                .map(lookup -> lookup.call(List.of(column)));
    }
}
