package dev.orthant.sqlgen.tree;

/** The operators that all dialects share. */
public enum Operator {
    OR("OR", 1),
    AND("AND", 2),
    NOT("NOT", 3),
    EQUAL("=", 4),
    NOT_EQUAL("<>", 4),
    LESS("<", 4),
    LESS_OR_EQUAL("<=", 4),
    GREATER(">", 4),
    GREATER_OR_EQUAL(">=", 4),
    CONCAT("||", 5),
    ADD("+", 5),
    SUBTRACT("-", 5),
    MULTIPLY("*", 6),
    DIVIDE("/", 6),
    NEGATE("-", 7);

    /** The precedence of what never needs parentheses. */
    static final int TIGHTEST = 8;

    final String symbol;
    final int precedence;

    Operator(String symbol, int precedence) {
        this.symbol = symbol;
        this.precedence = precedence;
    }

    boolean isComparison() {
        return precedence == EQUAL.precedence;
    }

    /** The comparison that is false where this one is true. */
    Operator opposite() {
        return switch (this) {
            case EQUAL -> NOT_EQUAL;
            case NOT_EQUAL -> EQUAL;
            case LESS -> GREATER_OR_EQUAL;
            case LESS_OR_EQUAL -> GREATER;
            case GREATER -> LESS_OR_EQUAL;
            case GREATER_OR_EQUAL -> LESS;
            default -> throw new IllegalStateException(this + " is not a comparison");
        };
    }
}
