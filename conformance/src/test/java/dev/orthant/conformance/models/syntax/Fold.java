package dev.orthant.conformance.models.syntax;

import io.vavr.control.Option;

/** The aggregates: some of each kind that is computed in a way of its own. */
public enum Fold {
    COUNT,
    COUNT_DISTINCT,
    SUM,
    SUM_DISTINCT,
    MIN,
    MAX,
    AVG,
    MEDIAN,
    VARIANCE;

    public ModelTerm of(ModelTerm argument) {
        return new ModelTerm.OverRows(this, argument, Option.none());
    }
}
