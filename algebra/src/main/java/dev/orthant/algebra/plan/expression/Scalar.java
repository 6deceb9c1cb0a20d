package dev.orthant.algebra.plan.expression;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The names of the built-in operators and scalar functions. An operator also has its symbol and its precedence here.
 * Everything else is in its case of {@link ScalarDefinitions}.
 */
public enum Scalar {
    AND("and", 2),
    OR("or", 1),
    NOT("not", 3),
    EQUAL("==", 4),
    NOT_EQUAL("!=", 4),
    LESS("<", 4),
    LESS_OR_EQUAL("<=", 4),
    GREATER(">", 4),
    GREATER_OR_EQUAL(">=", 4),
    IN("in", 4),
    BETWEEN("between", 4),
    LIKE("like", 4),
    IS_NULL("is null", 4),
    IS_ALL("is all", 4),
    ADD("+", 5),
    SUBTRACT("-", 5),
    MULTIPLY("*", 6),
    DIVIDE("/", 6),
    REMAINDER("%", 6),
    NEGATE("-", 7),
    CASE("case", Notation.TIGHTEST),
    CAST("cast", Notation.TIGHTEST),
    ABS,
    SIGN,
    FLOOR,
    CEIL,
    SQRT,
    LN,
    LOG10,
    EXP,
    POWER,
    LEAST,
    GREATEST,
    ROUND,
    BUCKET,
    CONCAT,
    LOWER,
    UPPER,
    TRIM,
    LENGTH,
    REPLACE,
    SUBSTRING,
    CONTAINS,
    STARTS_WITH,
    ENDS_WITH,
    SPLIT_PART,
    COALESCE,
    NULLIF,
    YEAR,
    QUARTER,
    MONTH,
    DAY,
    HOUR,
    MINUTE,
    SECOND,
    WEEKDAY,
    MONTH_NAME,
    WEEKDAY_NAME,
    ISO_YEAR,
    ISO_WEEK,
    FISCAL_YEAR,
    FISCAL_QUARTER,
    YEAR_START,
    QUARTER_START,
    MONTH_START,
    WEEK_START,
    HOUR_START,
    ADD_DAYS,
    ADD_MONTHS,
    DAYS_BETWEEN,
    SECONDS_BETWEEN,
    DATE,
    PARSE_DATE,
    IN_ZONE;

    static final int MANY = Integer.MAX_VALUE;

    private final @Nullable String symbol;
    final int precedence;

    @SuppressWarnings("ImmutableEnumChecker") // It caches an immutable value.
    private volatile @Nullable ScalarDefinition definition;

    Scalar(@Nullable String symbol, int precedence) {
        this.symbol = symbol;
        this.precedence = precedence;
    }

    Scalar() {
        this(null, Notation.TIGHTEST);
    }

    /** It is built on first use, because linking the lambdas of all functions would slow the command's start. */
    public ScalarDefinition definition() {
        ScalarDefinition known = definition;
        if (known == null) {
            known = ScalarDefinitions.of(this);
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
