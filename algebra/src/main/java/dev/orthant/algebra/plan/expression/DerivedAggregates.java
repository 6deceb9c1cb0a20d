package dev.orthant.algebra.plan.expression;

import static dev.orthant.algebra.plan.expression.BuiltInAggregate.AVG;
import static dev.orthant.algebra.plan.expression.BuiltInAggregate.COVARIANCE;
import static dev.orthant.algebra.plan.expression.BuiltInAggregate.MAX;
import static dev.orthant.algebra.plan.expression.BuiltInAggregate.MIN;
import static dev.orthant.algebra.plan.expression.BuiltInAggregate.SLOPE;
import static dev.orthant.algebra.plan.expression.BuiltInAggregate.VARIANCE;
import static dev.orthant.algebra.plan.expression.BuiltInAggregate.VARIANCE_POP;
import static dev.orthant.algebra.plan.expression.Expressions.call;

import dev.orthant.algebra.plan.expression.TypedExpression.Aggregate;
import io.vavr.collection.List;

/** The aggregates whose state is {@link AggregateState#DERIVED}, as expressions of other aggregates of the same group. */
final class DerivedAggregates {
    private DerivedAggregates() {}

    static TypedExpression of(BuiltInAggregate function, Aggregate aggregate) {
        return switch (function) {
            case STDDEV -> call(Scalar.SQRT, VARIANCE.like(aggregate));
            case STDDEV_POP -> call(Scalar.SQRT, VARIANCE_POP.like(aggregate));
            case ARG_MIN -> leastAt(MIN.like(aggregate, 1), aggregate);
            case ARG_MAX -> leastAt(MAX.like(aggregate, 1), aggregate);
            case CORR -> correlation(aggregate);
            case SLOPE -> slope(aggregate, 1);
            case INTERCEPT ->
                call(
                        Scalar.SUBTRACT,
                        AVG.like(aggregate, 0),
                        call(Scalar.MULTIPLY, SLOPE.like(aggregate), AVG.like(aggregate, 1)));
            case COUNT,
                    COUNT_DISTINCT,
                    SUM,
                    SUM_DISTINCT,
                    AVG,
                    AVG_DISTINCT,
                    MIN,
                    MAX,
                    VARIANCE,
                    VARIANCE_POP,
                    COVARIANCE,
                    MEDIAN,
                    QUANTILE,
                    MODE,
                    STRING_AGG,
                    EVERY,
                    SOME -> throw new IllegalStateException(function + " has a state of its own");
        };
    }

    /** The filter has the form of a guard, so totals follow from finer groups. */
    private static TypedExpression leastAt(Aggregate extreme, Aggregate aggregate) {
        TypedExpression isExtreme = call(Scalar.EQUAL, aggregate.arguments().last(), extreme);
        return Signatures.aggregate(
                MIN, aggregate.arguments().head(), Expressions.and(List.of(extreme.filter(), isExtreme)));
    }

    /** Of the line that takes this argument as its x. */
    private static TypedExpression slope(Aggregate aggregate, int argument) {
        return call(Scalar.DIVIDE, COVARIANCE.like(aggregate), VARIANCE.like(aggregate, argument));
    }

    /** From the slopes of both lines, since the product of two variances could overflow. Rounding must not pass 1. */
    private static TypedExpression correlation(Aggregate aggregate) {
        TypedExpression square = call(Scalar.MULTIPLY, slope(aggregate, 0), slope(aggregate, 1));
        return call(
                Scalar.MULTIPLY,
                call(Scalar.SIGN, COVARIANCE.like(aggregate)),
                call(Scalar.SQRT, call(Scalar.LEAST, square, Expressions.literal(1.0))));
    }
}
