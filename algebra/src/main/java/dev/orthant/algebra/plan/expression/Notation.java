package dev.orthant.algebra.plan.expression;

import dev.orthant.algebra.model.Type;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** How a script writes each operator and function, with no more parentheses than precedence needs. */
public final class Notation {
    static final int TIGHTEST = 8;

    private Notation() {}

    /** An operand's text, and its outermost operation if that is a built-in one. */
    public record Operand(String text, Option<Scalar> outermost) {
        private String atLeast(int precedence) {
            return outermost.map(function -> function.precedence).getOrElse(TIGHTEST) < precedence
                    ? "(" + text + ")"
                    : text;
        }
    }

    /** Only a cast shows the type. */
    public static String call(Scalar function, List<Operand> operands, Type type) {
        int own = function.precedence;
        List<String> plain = operands.map(Operand::text);
        List<String> tight = operands.map(operand -> operand.atLeast(own + 1));
        String infix = " " + function.spelling() + " ";
        return switch (function) {
            case NOT -> "not " + operands.head().atLeast(own);
            case NEGATE -> "-" + (tight.head().startsWith("-") ? "(" + tight.head() + ")" : tight.head());
            case IS_NULL, IS_ALL -> tight.head() + " " + function.spelling();
            case IN -> tight.head() + plain.tail().mkString(" in (", ", ", ")");
            case BETWEEN -> tight.head() + infix + tight.tail().mkString(" and ");
            case CAST -> "cast(" + plain.head() + " as " + type + ")";
            case CASE ->
                plain.grouped(2)
                        .map(branch ->
                                branch.size() == 2 ? "when " + branch.mkString(" then ") : "else " + branch.head())
                        .mkString("case ", " ", " end");
            case ADD, SUBTRACT, MULTIPLY, DIVIDE, REMAINDER -> operands.head().atLeast(own) + infix + tight.last();
            default ->
                function.isOperator() ? tight.mkString(infix) : plain.mkString(function.spelling() + "(", ", ", ")");
        };
    }
}
