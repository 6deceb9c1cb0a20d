package dev.orthant.algebra.plan.expression;

import static dev.orthant.algebra.plan.expression.Scalar.Family.CALENDAR;
import static dev.orthant.algebra.plan.expression.Scalar.Family.LOGIC;
import static dev.orthant.algebra.plan.expression.Scalar.Family.MATH;
import static dev.orthant.algebra.plan.expression.Scalar.Family.TEXT;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The names of the built-in operators and scalar functions. An operator also has its symbol and its precedence here.
 * Everything else is in the {@link ScalarDefinition} that its family gives it.
 */
public enum Scalar {
    AND(LOGIC, "and", 2),
    OR(LOGIC, "or", 1),
    NOT(LOGIC, "not", 3),
    EQUAL(LOGIC, "==", 4),
    NOT_EQUAL(LOGIC, "!=", 4),
    LESS(LOGIC, "<", 4),
    LESS_OR_EQUAL(LOGIC, "<=", 4),
    GREATER(LOGIC, ">", 4),
    GREATER_OR_EQUAL(LOGIC, ">=", 4),
    IN(LOGIC, "in", 4),
    BETWEEN(LOGIC, "between", 4),
    LIKE(TEXT, "like", 4),
    IS_NULL(LOGIC, "is null", 4),
    IS_ALL(LOGIC, "is all", 4),
    ADD(MATH, "+", 5),
    SUBTRACT(MATH, "-", 5),
    MULTIPLY(MATH, "*", 6),
    DIVIDE(MATH, "/", 6),
    REMAINDER(MATH, "%", 6),
    NEGATE(MATH, "-", 7),
    CASE(LOGIC, "case", Notation.TIGHTEST),
    CAST(LOGIC, "cast", Notation.TIGHTEST),
    ABS(MATH),
    FLOOR(MATH),
    CEIL(MATH),
    SQRT(MATH),
    LN(MATH),
    LOG10(MATH),
    EXP(MATH),
    POWER(MATH),
    LEAST(LOGIC),
    GREATEST(LOGIC),
    ROUND(MATH),
    BUCKET(MATH),
    CONCAT(TEXT),
    LOWER(TEXT),
    UPPER(TEXT),
    TRIM(TEXT),
    LENGTH(TEXT),
    REPLACE(TEXT),
    SUBSTRING(TEXT),
    COALESCE(LOGIC),
    NULLIF(LOGIC),
    YEAR(CALENDAR),
    QUARTER(CALENDAR),
    MONTH(CALENDAR),
    DAY(CALENDAR),
    HOUR(CALENDAR),
    WEEKDAY(CALENDAR),
    ISO_YEAR(CALENDAR),
    ISO_WEEK(CALENDAR),
    YEAR_START(CALENDAR),
    QUARTER_START(CALENDAR),
    MONTH_START(CALENDAR),
    WEEK_START(CALENDAR),
    ADD_DAYS(CALENDAR),
    ADD_MONTHS(CALENDAR),
    DAYS_BETWEEN(CALENDAR);

    enum Family {
        LOGIC,
        MATH,
        TEXT,
        CALENDAR
    }

    static final int MANY = Integer.MAX_VALUE;

    private final Family family;
    private final @Nullable String symbol;
    final int precedence;

    @SuppressWarnings("ImmutableEnumChecker") // It caches an immutable value.
    private volatile @Nullable ScalarDefinition definition;

    Scalar(Family family, @Nullable String symbol, int precedence) {
        this.family = family;
        this.symbol = symbol;
        this.precedence = precedence;
    }

    Scalar(Family family) {
        this(family, null, Notation.TIGHTEST);
    }

    /** It is built on first use, because linking the lambdas of all functions would slow the command's start. */
    public ScalarDefinition definition() {
        ScalarDefinition known = definition;
        if (known == null) {
            known = switch (family) {
                case LOGIC -> LogicFunctions.define(this);
                case MATH -> MathFunctions.define(this);
                case TEXT -> TextFunctions.define(this);
                case CALENDAR -> CalendarFunctions.define(this);
            };
            definition = known;
        }
        return known;
    }

    public String spelling() {
        return symbol == null ? name().toLowerCase(Locale.ROOT) : symbol;
    }

    /** Whether it has a syntax of its own, and is not called by name. */
    public boolean isOperator() {
        return symbol != null;
    }

    public boolean isComparison() {
        return compareTo(EQUAL) >= 0 && compareTo(GREATER_OR_EQUAL) <= 0;
    }

    /** Whether any null argument makes the result null. */
    public boolean isStrict() {
        return definition().form() == ScalarDefinition.SpecialForm.NONE;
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
