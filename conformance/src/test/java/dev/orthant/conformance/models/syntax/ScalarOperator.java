package dev.orthant.conformance.models.syntax;

import io.vavr.collection.List;

/** The scalar operations. From {@link #COALESCE} on, each is the function of its name. */
public enum ScalarOperator {
    EQUAL,
    UNEQUAL,
    LESS,
    AT_MOST,
    GREATER,
    AT_LEAST,
    BETWEEN,
    IN,
    IS_NULL,
    AND,
    OR,
    NOT,
    PLUS,
    MINUS,
    TIMES,
    DIVIDE,
    CASE,
    CAST_TO_DATE,
    COALESCE,
    STARTS_WITH,
    YEAR,
    QUARTER,
    MONTH,
    DAY,
    WEEKDAY,
    HOUR,
    ISO_WEEK,
    YEAR_START,
    QUARTER_START,
    MONTH_START,
    WEEK_START;

    public ModelTerm of(ModelTerm... operands) {
        return new ModelTerm.Operation(this, List.of(operands));
    }
}
