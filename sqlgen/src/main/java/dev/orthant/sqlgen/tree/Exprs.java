package dev.orthant.sqlgen.tree;

import io.vavr.collection.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;

/** Building and searching expressions. */
public final class Exprs {
    public static final Expr ZERO = number(0);
    public static final Expr ONE = number(1);
    public static final Expr NULL = new Expr.RawSql("NULL");
    public static final Expr COUNT_ROWS = form("COUNT(*)");
    public static final Expr NEVER = equal(ONE, ZERO);

    /** The most operands that one call or one chain of operators gets. */
    static final int LONGEST_CHAIN = 100;

    private static final String IS_NULL = "{0} IS NULL";
    private static final String IS_NOT_NULL = "{0} IS NOT NULL";

    private Exprs() {}

    public static Expr number(long value) {
        return new Expr.RawSql(Long.toString(value));
    }

    public static Expr form(String template, Expr... arguments) {
        return form(template, List.of(arguments));
    }

    public static Expr form(String template, List<Expr> arguments) {
        if (template.equals("{0}")) {
            return arguments.head();
        }
        return new Expr.TemplateCall(template, arguments, size(operandOccurrences(template, arguments)));
    }

    /** The operands, each as often as the text has it. */
    public static List<Expr> operandOccurrences(Expr expr) {
        return expr instanceof Expr.TemplateCall form
                ? operandOccurrences(form.template(), form.children())
                : expr.children();
    }

    private static List<Expr> operandOccurrences(String template, List<Expr> arguments) {
        java.util.List<Expr> indexed = arguments.toJavaList();
        return Template.holes(template).map(hole -> indexed.get(hole.argument()));
    }

    public static Expr call(String function, Expr... arguments) {
        return call(function, List.of(arguments));
    }

    public static Expr call(String function, List<Expr> arguments) {
        return form(function + holes(0, arguments.size()), arguments);
    }

    /** Nests calls of an associative function, since SQLite limits the number of arguments. */
    public static Expr folded(String function, List<Expr> arguments) {
        if (arguments.size() > LONGEST_CHAIN) {
            List<List<Expr>> runs = arguments.grouped(LONGEST_CHAIN).toList();
            return folded(function, runs.map(run -> folded(function, run)));
        }
        return arguments.size() == 1 ? arguments.head() : call(function, arguments);
    }

    public static Expr in(Expr value, List<Expr> choices) {
        return form("{0} IN " + holes(1, choices.size() + 1), choices.prepend(value));
    }

    private static String holes(int from, int to) {
        return List.range(from, to).map(index -> "{" + index + "}").mkString("(", ", ", ")");
    }

    /** The values with commas between them, as the one argument of a form. */
    public static Expr listed(List<Expr> values) {
        return form(List.range(0, values.size()).map(index -> "{" + index + "}").mkString(", "), values);
    }

    public static Expr cast(Expr value, String type) {
        return form("CAST({0} AS {1})", value, new Expr.RawSql(type));
    }

    public static Expr apply(Operator operator, Expr... operands) {
        return apply(operator, List.of(operands));
    }

    public static Expr apply(Operator operator, List<Expr> operands) {
        return new Expr.Operation(operator, operands, size(operands));
    }

    /** At least one condition. */
    public static Expr and(List<Expr> conditions) {
        return chain(Operator.AND, conditions);
    }

    /** At least one condition. */
    public static Expr or(List<Expr> conditions) {
        return chain(Operator.OR, conditions);
    }

    public static Expr or(Expr... conditions) {
        return or(List.of(conditions));
    }

    /** A chain is parsed with one level for each operand, and SQLite allows 1,000. So a long one gets brackets. */
    public static Expr chain(Operator operator, List<Expr> operands) {
        if (operands.size() > LONGEST_CHAIN) {
            List<List<Expr>> runs = operands.grouped(LONGEST_CHAIN).toList();
            return chain(operator, runs.map(run -> form("({0})", chain(operator, run))));
        }
        return operands.size() == 1 ? operands.head() : apply(operator, operands);
    }

    public static Expr equal(Expr first, Expr second) {
        return apply(Operator.EQUAL, first, second);
    }

    public static Expr atLeast(Expr first, Expr second) {
        return apply(Operator.GREATER_OR_EQUAL, first, second);
    }

    public static Expr atMost(Expr first, Expr second) {
        return apply(Operator.LESS_OR_EQUAL, first, second);
    }

    public static Expr isNull(Expr value) {
        return form(IS_NULL, value);
    }

    public static Expr isNotNull(Expr value) {
        return form(IS_NOT_NULL, value);
    }

    public static Expr not(Expr condition) {
        if (condition instanceof Expr.TemplateCall form && form.template().equals(IS_NULL)) {
            return form(IS_NOT_NULL, form.children());
        }
        if (condition instanceof Expr.Operation test && test.operator().isComparison()) {
            // Negates = 1 as <> 1: planners assume that = 0 matches few rows, and then join by nested loops.
            return apply(test.operator().opposite(), test.children());
        }
        return apply(Operator.NOT, condition);
    }

    /** A {@code CASE}: pairs of a condition and a result, and perhaps a last result for no match. */
    public static Expr choice(Expr... parts) {
        return choice(List.of(parts));
    }

    public static Expr choice(List<Expr> parts) {
        int last = parts.size() - 1;
        IntFunction<String> keyword = index -> index % 2 == 1 ? "THEN" : index == last ? "ELSE" : "WHEN";
        List<String> words = List.rangeClosed(0, last).map(index -> keyword.apply(index) + " {" + index + "}");
        return form(words.mkString("CASE ", " ", " END"), parts);
    }

    public static boolean isConstant(Expr expr) {
        return expr instanceof Expr.Value || expr instanceof Expr.RawSql;
    }

    public static boolean contains(Expr expr, Predicate<Expr> test) {
        return test.test(expr) || expr.children().exists(child -> contains(child, test));
    }

    /** The expression over the same table under another alias. */
    public static Expr requalify(Expr expr, String alias) {
        return expr instanceof Expr.Column column
                ? new Expr.Column(alias, column.name())
                : expr.map(child -> requalify(child, alias));
    }

    static int size(List<Expr> parts) {
        long size = parts.foldLeft(1L, (sum, part) -> sum + part.size());
        return (int) Math.min(Integer.MAX_VALUE, size);
    }
}
