package dev.orthant.algebra.plan.expression;

import java.util.Locale;

/** The built-in operators and scalar functions. */
public enum Scalar {
    /** Like {@link #OR}, it takes any number of operands and evaluates no more of them than decide it. */
    AND("and", 2, Scalar.MANY),
    OR("or", 2, Scalar.MANY),
    NOT("not", 1, 1),
    EQUAL("==", 2, 2),
    NOT_EQUAL("!=", 2, 2),
    LESS("<", 2, 2),
    LESS_OR_EQUAL("<=", 2, 2),
    GREATER(">", 2, 2),
    GREATER_OR_EQUAL(">=", 2, 2),
    IN("in", 1, Scalar.MANY),
    /** Typing rewrites it to two comparisons, so no expression holds it. */
    BETWEEN("between", 3, 3),
    LIKE("like", 2, 2),
    IS_NULL("is null", 1, 1),
    IS_ALL("is all", 1, 1),
    ADD("+", 2, 2),
    SUBTRACT("-", 2, 2),
    MULTIPLY("*", 2, 2),
    DIVIDE("/", 2, 2),
    REMAINDER("%", 2, 2),
    NEGATE("-", 1, 1),
    /** Pairs of a condition and a result, then the result for no match. An expression always has that last one. */
    CASE("case", 2, Scalar.MANY),
    CAST("cast", 1, 1),
    ABS(1, 1),
    FLOOR(1, 1),
    CEIL(1, 1),
    SQRT(1, 1),
    LN(1, 1),
    EXP(1, 1),
    POWER(2, 2),
    LEAST(1, Scalar.MANY),
    GREATEST(1, Scalar.MANY),
    /** An expression always has the digits. */
    ROUND(1, 2),
    BUCKET(2, 2),
    CONCAT(1, Scalar.MANY),
    LOWER(1, 1),
    UPPER(1, 1),
    TRIM(1, 1),
    LENGTH(1, 1),
    REPLACE(3, 3),
    SUBSTRING(2, 3),
    COALESCE(1, Scalar.MANY),
    /** Typing rewrites it to a {@link #CASE}, so no expression holds it. */
    NULLIF(2, 2),
    YEAR(1, 1),
    QUARTER(1, 1),
    MONTH(1, 1),
    DAY(1, 1),
    HOUR(1, 1),
    WEEKDAY(1, 1),
    ISO_YEAR(1, 1),
    ISO_WEEK(1, 1),
    YEAR_START(1, 1),
    QUARTER_START(1, 1),
    MONTH_START(1, 1),
    WEEK_START(1, 1),
    ADD_DAYS(2, 2),
    ADD_MONTHS(2, 2),
    DAYS_BETWEEN(2, 2);

    static final int MANY = Integer.MAX_VALUE;

    private final String spelling;
    private final boolean operator;
    final int fewest;
    final int most;

    Scalar(String spelling, int fewest, int most) {
        this.spelling = spelling;
        this.operator = true;
        this.fewest = fewest;
        this.most = most;
    }

    Scalar(int fewest, int most) {
        this.spelling = name().toLowerCase(Locale.ROOT);
        this.operator = false;
        this.fewest = fewest;
        this.most = most;
    }

    public String spelling() {
        return spelling;
    }

    /** Whether it has a syntax of its own, and is not called by name. */
    public boolean isOperator() {
        return operator;
    }

    public boolean isComparison() {
        return compareTo(EQUAL) >= 0 && compareTo(GREATER_OR_EQUAL) <= 0;
    }

    /** Whether any null argument makes the result null. */
    public boolean isStrict() {
        return switch (this) {
            case AND, OR, IN, BETWEEN, IS_NULL, IS_ALL, CASE, COALESCE, NULLIF -> false;
            default -> true;
        };
    }

    /** Whether this comparison is true of operands that compare like this. */
    public boolean holds(int order) {
        return switch (this) {
            case EQUAL -> order == 0;
            case NOT_EQUAL -> order != 0;
            case LESS -> order < 0;
            case LESS_OR_EQUAL -> order <= 0;
            case GREATER -> order > 0;
            case GREATER_OR_EQUAL -> order >= 0;
            default -> throw new IllegalStateException(this + " is not a comparison");
        };
    }
}
