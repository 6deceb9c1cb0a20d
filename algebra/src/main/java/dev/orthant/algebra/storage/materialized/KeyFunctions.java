package dev.orthant.algebra.storage.materialized;

import dev.orthant.algebra.model.Period;
import dev.orthant.algebra.plan.Periods;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Call;
import dev.orthant.algebra.plan.expression.TypedExpression.Coordinate;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.time.LocalDateTime;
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
                .orElse(() -> expression instanceof Call call ? fromPeriods(call) : fromFinerLookup(expression));
    }

    /** Computes the call from the start of a period, as a year from that of its month. */
    private Option<TypedExpression> fromPeriods(Call call) {
        return keys.iterator()
                .flatMap(PeriodKey::of)
                .flatMap(key -> key.compute(call))
                .headOption()
                .orElse(() -> byDay(call).flatMap(this::of));
    }

    /** A comparison of a timestamp with a midnight as one of their days, if the rest of that day compares alike. */
    private static Option<TypedExpression> byDay(Call call) {
        Scalar function = call.function();
        return function.isComparison()
                        && function.holds(0) == function.holds(1)
                        && PeriodKey.value(call.arguments().last()) instanceof LocalDateTime moment
                        && moment.equals(moment.toLocalDate().atStartOfDay())
                ? Option.of(Expressions.call(
                        function,
                        Periods.start(call.arguments().head(), Period.DAY),
                        Expressions.literal(moment.toLocalDate())))
                : Option.none();
    }

    /** Computes a looked-up column from a key with the same arguments, as a level of a hierarchy from a lower one. */
    private Option<TypedExpression> fromFinerLookup(TypedExpression expression) {
        return keys.iterator()
                .filter(key -> key.expression().children().equals(expression.children()))
                .flatMap(key -> LookupColumn.in(key.expression())
                        .flatMap(from -> LookupColumn.in(expression).flatMap(to -> dependencies.apply(from, to)))
                        .map(lookup -> lookup.call(List.of(key.reference()))))
                .headOption();
    }
}
