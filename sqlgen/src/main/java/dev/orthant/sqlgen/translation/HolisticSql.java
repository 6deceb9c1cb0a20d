package dev.orthant.sqlgen.translation;

import static dev.orthant.algebra.plan.expression.Expressions.call;
import static dev.orthant.algebra.plan.expression.Signatures.aggregate;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.DecimalUnits;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import dev.orthant.sqlgen.dialect.Construct;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Emulates the statistics that a dialect lacks, with the aggregates and windows that every database has. */
final class HolisticSql {
    private final StatementContext context;
    private final WindowSql windows;
    private final List<String> keys;
    private SelectBuilder rows;

    HolisticSql(StatementContext context, WithClause withClause, SelectBuilder rows, List<String> keys) {
        this.context = context;
        this.windows = new WindowSql(context, withClause);
        this.rows = rows;
        this.keys = keys;
    }

    /** The rows, with the fields that the expressions from {@link #byWindows} read. */
    SelectBuilder rows() {
        return rows;
    }

    /** Whether each aggregate in the expression is one call in this dialect. */
    static boolean isDirect(StatementContext context, TypedExpression expression) {
        Predicate<TypedExpression> indirect = part -> part instanceof TypedExpression.ResultDimension
                || (part instanceof Aggregate call
                        && (lacks(context, call) || StatisticsSql.isShifted(call) || !AggregateSql.isFlat(call)));
        return !Expressions.contains(expression, indirect);
    }

    static boolean lacks(StatementContext context, Aggregate aggregate) {
        if (aggregate.function().isDistinct() && aggregate.arguments().size() > 1) {
            return !context.says(Construct.TUPLE);
        }
        return aggregate.function() instanceof BuiltInAggregate function
                && AggregateSql.spelling(context, function) == null;
    }

    private static TypedExpression lessOne(TypedExpression count) {
        return call(Scalar.SUBTRACT, count, Expressions.literal(1L));
    }

    /** The expression with plain aggregates in the place of the holistic ones that the dialect lacks. */
    TypedExpression byWindows(TypedExpression expression) {
        return Expressions.replace(expression, part -> {
            if (!(part instanceof Aggregate aggregate) || !lacks(context, aggregate)) {
                return Option.none();
            }
            TypedExpression value =
                    Expressions.onlyIf(aggregate.filter(), aggregate.arguments().head());
            return switch (BuiltInAggregate.of(aggregate).statistic()) {
                case MODE -> Option.of(mode(value));
                case QUANTILE -> Option.of(quantile(value, BuiltInAggregate.fraction(aggregate)));
                case DISTINCT_COUNT -> Option.of(combinations(aggregate));
                case DISTINCT_SUM, DISTINCT_MEAN, JOINED_TEXTS ->
                    throw context.lacks("SQL for " + aggregate.function().spelling());
            };
        });
    }

    /** Counts the first row of each combination. */
    private TypedExpression combinations(Aggregate aggregate) {
        List<TypedExpression> values =
                aggregate.arguments().map(value -> Expressions.onlyIf(aggregate.filter(), value));
        String name = rows.freshName("occurrence");
        rows = windows.numbered(rows, name, keys.map(rows::coordinate).appendAll(values), List.empty());
        TypedExpression isFirst =
                call(Scalar.EQUAL, new TypedExpression.Reference(name, Type.INTEGER), Expressions.literal(1L));
        TypedExpression counted =
                Expressions.and(List.of(AggregateSql.complete(aggregate, aggregate.filter()), isFirst));
        return aggregate(BuiltInAggregate.COUNT, List.empty(), counted);
    }

    private TypedExpression mode(TypedExpression value) {
        TypedExpression count = window("occurrences", aggregate(BuiltInAggregate.COUNT, value), List.of(value));
        TypedExpression most = window("most_occurrences", aggregate(BuiltInAggregate.MAX, count), List.empty());
        return aggregate(BuiltInAggregate.MIN, value, call(Scalar.EQUAL, count, most));
    }

    /** Interpolates between the last value at or before the wanted position, and the first at or after it. */
    private TypedExpression quantile(TypedExpression value, double fraction) {
        TypedExpression count = aggregate(BuiltInAggregate.COUNT, value);
        UnaryOperator<TypedExpression> place =
                size -> call(Scalar.MULTIPLY, Expressions.literal(fraction), lessOne(size));
        TypedExpression wanted = place.apply(window("values", count, List.empty()));
        String name = rows.freshName("place");
        rows = windows.numbered(rows, name, keys.map(rows::coordinate), List.of(value));
        TypedExpression own = lessOne(new TypedExpression.Reference(name, Type.INTEGER));
        TypedExpression low = aggregate(BuiltInAggregate.MAX, value, call(Scalar.LESS_OR_EQUAL, own, wanted));
        TypedExpression high = aggregate(BuiltInAggregate.MIN, value, call(Scalar.GREATER_OR_EQUAL, own, wanted));
        TypedExpression distance = call(Scalar.SUBTRACT, DecimalUnits.of(high), DecimalUnits.of(low));
        TypedExpression part = call(Scalar.SUBTRACT, place.apply(count), call(Scalar.FLOOR, place.apply(count)));
        TypedExpression units = call(Scalar.ADD, DecimalUnits.of(low), call(Scalar.MULTIPLY, distance, part));
        double inOne = DecimalUnits.inOne(value.type());
        return inOne == 1 ? units : call(Scalar.DIVIDE, units, Expressions.literal(inOne));
    }

    private TypedExpression window(String hint, TypedExpression aggregate, List<TypedExpression> within) {
        String name = rows.freshName(hint);
        List<TypedExpression> partition = keys.map(rows::coordinate).appendAll(within);
        rows = windows.aggregates(rows, partition, List.of(new NamedExpression(name, aggregate)));
        return new TypedExpression.Reference(name, aggregate.type());
    }
}
