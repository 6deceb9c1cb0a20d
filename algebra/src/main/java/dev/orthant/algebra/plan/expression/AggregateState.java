package dev.orthant.algebra.plan.expression;

/**
 * What an aggregate keeps of a group's values. Engines implement these few states, each in an exhaustive switch, so an
 * aggregate that is built on them runs everywhere.
 */
public enum AggregateState {
    /** How many values there are. Counts combine by adding, and a value is removed by subtracting. */
    COUNT,
    /** Combines and removes as a count does. Only the finished sum must fit its type. */
    SUM,
    /** A sum and a count. It is finished by one division, so a mean of exact numbers is rounded only once. */
    MEAN,
    /** The least value. Removing it takes the group's other values. */
    MIN,
    /** The greatest value, likewise. */
    MAX,
    /**
     * The count, the mean of each argument, and the sum of the products of the first and the last argument's deviations
     * from their means. Of one argument, those are squares. See {@link BuiltInAggregate#correction}.
     */
    MOMENTS,
    /** How often each value occurs. It has no fixed size, so it is never stored. See {@link ValueStatistic}. */
    VALUE_COUNTS,
    /** No state of its own: the result is an expression of other aggregates. See {@link BuiltInAggregate#derivation}. */
    DERIVED,
    /** An object that a {@link JavaAggregate} makes, combines and finishes. */
    OBJECT;

    /** What is read from {@link #VALUE_COUNTS}. Only the memory engine and SQL need to know these. */
    public enum ValueStatistic {
        DISTINCT_COUNT,
        DISTINCT_SUM,
        DISTINCT_MEAN,
        MODE,
        QUANTILE,
        JOINED_TEXTS
    }
}
