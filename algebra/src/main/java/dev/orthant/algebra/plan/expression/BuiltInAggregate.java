package dev.orthant.algebra.plan.expression;

import dev.orthant.algebra.model.AggregateKind;
import java.util.Locale;

/** The aggregates of the language. */
public enum BuiltInAggregate implements Aggregator {
    COUNT(AggregateKind.DISTRIBUTIVE),
    COUNT_DISTINCT(AggregateKind.HOLISTIC),
    SUM(AggregateKind.DISTRIBUTIVE),
    AVG(AggregateKind.ALGEBRAIC),
    MIN(AggregateKind.DISTRIBUTIVE),
    MAX(AggregateKind.DISTRIBUTIVE),
    STDDEV(AggregateKind.ALGEBRAIC),
    VARIANCE(AggregateKind.ALGEBRAIC),
    MEDIAN(AggregateKind.HOLISTIC),
    /** Its second argument is a double literal from 0 to 1. */
    QUANTILE(AggregateKind.HOLISTIC),
    MODE(AggregateKind.HOLISTIC),
    EVERY(AggregateKind.DISTRIBUTIVE),
    SOME(AggregateKind.DISTRIBUTIVE);

    private final AggregateKind kind;

    BuiltInAggregate(AggregateKind kind) {
        this.kind = kind;
    }

    @Override
    public String spelling() {
        return this == COUNT_DISTINCT ? "count" : name().toLowerCase(Locale.ROOT);
    }

    @Override
    public AggregateKind kind() {
        return kind;
    }

    /** Whether it gives 0, not null, over no values. */
    public boolean counts() {
        return this == COUNT || this == COUNT_DISTINCT;
    }
}
