package dev.orthant.sqlgen.translation;

import static dev.orthant.algebra.plan.expression.Expressions.call;
import static dev.orthant.algebra.plan.expression.Signatures.aggregate;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.AggregateMoments;
import dev.orthant.algebra.plan.expression.AggregateSplit;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.DecimalUnits;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.Signatures;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import dev.orthant.sqlgen.dialect.Feature;
import io.vavr.collection.List;

/** Rewrites the aggregates of moments and the derived ones into aggregates that a dialect computes well. */
record StatisticsSql(StatementContext context) {

    /**
     * Whether the values are first measured from a number near them. A database's own statistics lose digits far from
     * zero. The shift reads the rows twice, which {@code variance} and {@code stddev} are spared.
     */
    static boolean isShifted(Aggregate aggregate) {
        return aggregate.function() == BuiltInAggregate.VARIANCE_POP
                || aggregate.function() == BuiltInAggregate.COVARIANCE;
    }

    /** The expression with other aggregates in the place of those that are shifted, and of those that the dialect lacks. */
    TypedExpression expanded(TypedExpression expression) {
        TypedExpression inner = expression.mapChildren(this::expanded);
        return inner instanceof Aggregate aggregate ? expanded(aggregate, isShifted(aggregate)) : inner;
    }

    private TypedExpression expanded(Aggregate aggregate, boolean shifted) {
        return switch (aggregate.function().state()) {
            case DERIVED ->
                HolisticSql.lacks(context, aggregate)
                        ? AggregateSplit.derive(
                                aggregate, part -> expanded(part, aggregate.function() != BuiltInAggregate.STDDEV))
                        : aggregate;
            case MOMENTS -> {
                Aggregate moments = shifted ? shifted(aggregate) : aggregate;
                yield HolisticSql.lacks(context, moments) ? inTwoPasses(moments) : moments;
            }
            case COUNT, SUM, MEAN, MIN, MAX, VALUE_COUNTS, OBJECT -> aggregate;
        };
    }

    private Aggregate shifted(Aggregate aggregate) {
        List<TypedExpression> distances = List.range(0, aggregate.arguments().size())
                .map(index -> fromBase(BuiltInAggregate.MIN.like(aggregate, index)));
        // The base comes from whole pairs, so the distance of a value without its partner could overflow.
        List<TypedExpression> whole =
                distances.size() == 1 ? List.empty() : aggregate.arguments().map(Expressions::isNotNull);
        return aggregate(
                aggregate.function(),
                distances,
                whole.isEmpty() ? aggregate.filter() : Expressions.and(whole.prepend(aggregate.filter())));
    }

    /** Exact numbers are subtracted before they become doubles, where the database can do that. */
    private TypedExpression fromBase(Aggregate values) {
        TypedExpression value = values.arguments().head();
        TypedExpression base = AggregateMoments.base(values);
        Type type = value.type();
        if (type.kind() != Type.Kind.DECIMAL
                || (context.has(Feature.DECIMALS)
                        && (context.has(Feature.DECIMALS_KEEP_SCALE)
                                || type.scale() <= ArithmeticSql.PLACES_ALWAYS_KEPT))) {
            return call(Scalar.SUBTRACT, value, base);
        }
        TypedExpression units = call(Scalar.SUBTRACT, DecimalUnits.of(value), DecimalUnits.of(base));
        return call(Scalar.DIVIDE, units, Expressions.literal(DecimalUnits.inOne(type)));
    }

    /** From the distances from the means, since a plain sum of products would lose precision. */
    private static TypedExpression inTwoPasses(Aggregate aggregate) {
        Aggregate real = aggregate(
                aggregate.function(),
                aggregate.arguments().map(value -> Signatures.cast(value, Type.DOUBLE)),
                aggregate.filter());
        List<TypedExpression> distances = real.arguments()
                .zipWithIndex((value, index) -> call(Scalar.SUBTRACT, value, BuiltInAggregate.AVG.like(real, index)));
        TypedExpression product = call(Scalar.MULTIPLY, distances.head(), distances.last());
        TypedExpression products = aggregate(BuiltInAggregate.SUM, product, real.filter());
        TypedExpression count = BuiltInAggregate.COUNT.like(real, 0);
        // A product that overflows is null, and the sum would skip it.
        TypedExpression complete = call(Scalar.EQUAL, aggregate(BuiltInAggregate.COUNT, product, real.filter()), count);
        return call(Scalar.CASE, complete, AggregateMoments.finish(BuiltInAggregate.of(aggregate), products, count));
    }
}
