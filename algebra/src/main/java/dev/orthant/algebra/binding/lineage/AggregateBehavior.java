package dev.orthant.algebra.binding.lineage;

import dev.orthant.algebra.plan.expression.Aggregator;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import io.vavr.control.Option;

/** How an aggregate treats the values of its group, as far as copies and sums are concerned. */
public enum AggregateBehavior {
    SUM,
    COUNT,

    /** It counts or adds each different value once. */
    DISTINCT,

    /** It gives one of the values. */
    CHOICE,
    AVERAGE,
    QUANTILE,

    /** A measure of spread or of a relation. */
    STATISTIC,

    /** Nothing more is known. */
    OTHER;

    public static AggregateBehavior of(Aggregator function) {
        if (!(function instanceof BuiltInAggregate builtIn)) {
            return OTHER;
        }
        return switch (builtIn) {
            case SUM -> SUM;
            case COUNT -> COUNT;
            case COUNT_DISTINCT, SUM_DISTINCT -> DISTINCT;
            case MIN, MAX, MODE, EVERY, SOME, ARG_MAX, ARG_MIN -> CHOICE;
            case AVG, AVG_DISTINCT -> AVERAGE;
            case MEDIAN, QUANTILE -> QUANTILE;
            case STDDEV, STDDEV_POP, VARIANCE, VARIANCE_POP, COVARIANCE, CORR, SLOPE, INTERCEPT -> STATISTIC;
            case STRING_AGG -> OTHER;
        };
    }

    /** Whether any number of copies of one value give that value. */
    public boolean keepsOneValue() {
        return this == CHOICE || this == AVERAGE || this == QUANTILE;
    }

    Option<NonAdditive.Kind> nonAdditive() {
        return switch (this) {
            case DISTINCT -> Option.of(NonAdditive.Kind.DISTINCT);
            case AVERAGE -> Option.of(NonAdditive.Kind.AVERAGE);
            case QUANTILE -> Option.of(NonAdditive.Kind.QUANTILE);
            case STATISTIC -> Option.of(NonAdditive.Kind.STATISTIC);
            case SUM, COUNT, CHOICE, OTHER -> Option.none();
        };
    }
}
