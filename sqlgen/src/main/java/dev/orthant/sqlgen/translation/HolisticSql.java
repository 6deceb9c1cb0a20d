package dev.orthant.sqlgen.translation;

import static dev.orthant.algebra.plan.expression.Expressions.call;
import static dev.orthant.algebra.plan.expression.Signatures.aggregate;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.AggregateMoments;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.DecimalUnits;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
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
                || (part instanceof Aggregate call && (lacks(context, call) || !AggregateSql.isFlat(call)));
        return !Expressions.contains(expression, indirect);
    }

    private static boolean lacks(StatementContext context, Aggregate aggregate) {
        return aggregate.function() instanceof BuiltInAggregate function
                && AggregateSql.spelling(context, function) == null;
    }

    /** The expression with other aggregates in the place of the variances and derived aggregates that the dialect lacks. */
    static TypedExpression expanded(StatementContext context, TypedExpression expression) {
        TypedExpression inner = expression.withChildren(expression.children().map(child -> expanded(context, child)));
        if (!(inner instanceof Aggregate aggregate) || !lacks(context, aggregate)) {
            return inner;
        }
        return switch (aggregate.function().state()) {
            case DERIVED -> expanded(context, BuiltInAggregate.of(aggregate).derivation(aggregate));
            case MOMENTS -> variance(aggregate);
            case COUNT, SUM, MEAN, MIN, MAX, VALUE_COUNTS, OBJECT -> aggregate;
        };
    }

    /** In two passes, as the squared distances from the mean: a plain sum of squares would lose precision. */
    private static TypedExpression variance(Aggregate aggregate) {
        TypedExpression value = Signatures.cast(aggregate.arguments().head(), Type.DOUBLE);
        TypedExpression filter = aggregate.filter();
        TypedExpression distance = call(Scalar.SUBTRACT, value, aggregate(BuiltInAggregate.AVG, value, filter));
        TypedExpression square = call(Scalar.MULTIPLY, distance, distance);
        TypedExpression squares = aggregate(BuiltInAggregate.SUM, square, filter);
        TypedExpression count = aggregate(BuiltInAggregate.COUNT, value, filter);
        // A square that overflows is null, and the sum would skip it.
        TypedExpression complete = call(Scalar.EQUAL, aggregate(BuiltInAggregate.COUNT, square, filter), count);
        return call(Scalar.CASE, complete, AggregateMoments.finish(BuiltInAggregate.of(aggregate), squares, count));
    }

    private static TypedExpression lessOne(TypedExpression count) {
        return call(Scalar.SUBTRACT, count, Expressions.literal(1L));
    }

    /** The expression with plain aggregates in the place of modes and quantiles. */
    TypedExpression byWindows(TypedExpression expression) {
        return Expressions.replace(expression, part -> {
            if (!(part instanceof Aggregate aggregate) || !lacks(context, aggregate)) {
                return Option.none();
            }
            TypedExpression value = AggregateSql.filtered(aggregate.arguments().head(), aggregate.filter());
            return switch (BuiltInAggregate.of(aggregate).statistic()) {
                case MODE -> Option.of(mode(value));
                case QUANTILE -> Option.of(quantile(value, BuiltInAggregate.fraction(aggregate)));
                case DISTINCT_COUNT -> Option.none();
            };
        });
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
