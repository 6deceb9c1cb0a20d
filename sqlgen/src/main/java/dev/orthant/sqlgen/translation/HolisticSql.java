package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.AggregateSignatures;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.DecimalUnits;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.sqlgen.dialect.Construct;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.UnaryOperator;

/** The statistics that a dialect has no function for, said with the aggregates and windows that all have. */
final class HolisticSql {
    private final StatementContext context;
    private final WithClause definitions;
    private final List<String> keys;
    private SelectBuilder rows;

    HolisticSql(StatementContext context, WithClause definitions, SelectBuilder rows, List<String> keys) {
        this.context = context;
        this.definitions = definitions;
        this.rows = rows;
        this.keys = keys;
    }

    /** The rows, with the fields that the expressions from {@link #byWindows} read. */
    SelectBuilder rows() {
        return rows;
    }

    /** Whether each aggregate in the expression is one call in this dialect. */
    static boolean isDirect(StatementContext context, TypedExpression expression) {
        return !Expressions.contains(
                expression,
                part -> part instanceof TypedExpression.ResultDimension
                        || (part instanceof TypedExpression.Aggregate aggregate
                                && (lacks(context, aggregate) || !AggregateSql.isFlat(part))));
    }

    private static boolean lacks(StatementContext context, TypedExpression.Aggregate aggregate) {
        return aggregate.function() instanceof BuiltInAggregate function
                && switch (function) {
                    case STDDEV -> !context.says(Construct.STDDEV);
                    case VARIANCE -> !context.says(Construct.VARIANCE);
                    case MEDIAN, QUANTILE -> !context.says(Construct.QUANTILE);
                    case MODE -> !context.says(Construct.MODE);
                    default -> false;
                };
    }

    /** Variance in two passes, as the squared distances from the mean: the sum of squares would cancel. */
    static TypedExpression spread(StatementContext context, TypedExpression expression) {
        TypedExpression inner = expression.children().isEmpty()
                ? expression
                : expression.withChildren(expression.children().map(child -> spread(context, child)));
        if (!(inner instanceof TypedExpression.Aggregate aggregate)
                || !lacks(context, aggregate)
                || (aggregate.function() != BuiltInAggregate.STDDEV
                        && aggregate.function() != BuiltInAggregate.VARIANCE)) {
            return inner;
        }
        TypedExpression value = Signatures.cast(aggregate.arguments().head(), Type.DOUBLE);
        TypedExpression distance =
                Expressions.call(Scalar.SUBTRACT, value, of(BuiltInAggregate.AVG, value, aggregate.filter()));
        TypedExpression variance = Expressions.call(
                Scalar.DIVIDE,
                of(BuiltInAggregate.SUM, Expressions.call(Scalar.MULTIPLY, distance, distance), aggregate.filter()),
                lessOne(of(BuiltInAggregate.COUNT, value, aggregate.filter())));
        return aggregate.function() == BuiltInAggregate.STDDEV ? Expressions.call(Scalar.SQRT, variance) : variance;
    }

    private static TypedExpression of(BuiltInAggregate function, TypedExpression argument, TypedExpression filter) {
        return AggregateSignatures.aggregate(function, List.of(argument), filter);
    }

    private static TypedExpression lessOne(TypedExpression count) {
        return Expressions.call(Scalar.SUBTRACT, count, Expressions.literal(1L));
    }

    /** The expression with plain aggregates in the place of modes and quantiles. */
    TypedExpression byWindows(TypedExpression expression) {
        return Expressions.replace(expression, part -> {
            if (!(part instanceof TypedExpression.Aggregate aggregate) || !lacks(context, aggregate)) {
                return Option.none();
            }
            TypedExpression value = AggregateSql.filtered(aggregate.arguments().head(), aggregate.filter());
            return Option.of(
                    aggregate.function() == BuiltInAggregate.MODE
                            ? mode(value)
                            : quantile(value, AggregateSql.fraction(aggregate)));
        });
    }

    private TypedExpression mode(TypedExpression value) {
        TypedExpression count =
                window("occurrences", of(BuiltInAggregate.COUNT, value, Expressions.TRUE), List.of(value));
        TypedExpression most =
                window("most_occurrences", of(BuiltInAggregate.MAX, count, Expressions.TRUE), List.empty());
        return of(BuiltInAggregate.MIN, value, Expressions.call(Scalar.EQUAL, count, most));
    }

    /** Between the last value at or before the wanted place, and the first at or after it. */
    private TypedExpression quantile(TypedExpression value, double fraction) {
        TypedExpression count = of(BuiltInAggregate.COUNT, value, Expressions.TRUE);
        UnaryOperator<TypedExpression> place =
                size -> Expressions.call(Scalar.MULTIPLY, Expressions.literal(fraction), lessOne(size));
        TypedExpression wanted = place.apply(window("values", count, List.empty()));
        String name = rows.freshName("place");
        rows = new WindowSql(context, definitions).numbered(rows, name, partition(), List.of(value));
        TypedExpression own = lessOne(new TypedExpression.Reference(name, Type.INTEGER));
        TypedExpression low =
                DecimalUnits.of(of(BuiltInAggregate.MAX, value, Expressions.call(Scalar.LESS_OR_EQUAL, own, wanted)));
        TypedExpression high = DecimalUnits.of(
                of(BuiltInAggregate.MIN, value, Expressions.call(Scalar.GREATER_OR_EQUAL, own, wanted)));
        TypedExpression part = Expressions.call(
                Scalar.SUBTRACT, place.apply(count), Expressions.call(Scalar.FLOOR, place.apply(count)));
        TypedExpression units = Expressions.call(
                Scalar.ADD, low, Expressions.call(Scalar.MULTIPLY, Expressions.call(Scalar.SUBTRACT, high, low), part));
        double inOne = DecimalUnits.inOne(value.type());
        return inOne == 1 ? units : Expressions.call(Scalar.DIVIDE, units, Expressions.literal(inOne));
    }

    private TypedExpression window(String hint, TypedExpression aggregate, List<TypedExpression> within) {
        String name = rows.freshName(hint);
        rows = new WindowSql(context, definitions)
                .aggregates(rows, partition().appendAll(within), List.of(new NamedExpression(name, aggregate)));
        return new TypedExpression.Reference(name, aggregate.type());
    }

    private List<TypedExpression> partition() {
        return keys.map(key ->
                new TypedExpression.Coordinate(key, rows.field(key).value().type()));
    }
}
