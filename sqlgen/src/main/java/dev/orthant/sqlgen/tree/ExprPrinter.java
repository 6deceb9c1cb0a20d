package dev.orthant.sqlgen.tree;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Types;
import dev.orthant.sqlgen.dialect.Dialect;
import io.vavr.collection.List;
import java.util.ArrayList;
import java.util.function.Predicate;

/** Writes expressions, with no more parentheses than they need. */
final class ExprPrinter {
    private final Dialect dialect;
    private final boolean binds;
    private final ArrayList<Expr.Value> parameters = new ArrayList<>();

    ExprPrinter(Dialect dialect, boolean binds) {
        this.dialect = dialect;
        this.binds = binds;
    }

    /** The values to bind, in the order in which they were written. */
    List<Expr.Value> parameters() {
        return List.ofAll(parameters);
    }

    /**
     * Which columns need their table's name.
     *
     * @param here at this place
     * @param inWindows inside a window, where some databases see the aliases of the select list
     */
    record Qualified(Predicate<String> here, Predicate<String> inWindows) {
        static final Qualified NONE = new Qualified(name -> false, name -> false);
    }

    String print(Expr expr, Qualified qualified) {
        if (expr instanceof Expr.Column column) {
            String table = qualified.here().test(column.name()) ? dialect.quote(column.table()) + "." : "";
            return table + dialect.quote(column.name());
        } else if (expr instanceof Expr.Name name) {
            return dialect.quote(name.name());
        } else if (expr instanceof Expr.RawSql raw) {
            return raw.text();
        } else if (expr instanceof Expr.Value value) {
            return value(value);
        } else if (expr instanceof Expr.Operation operation) {
            return operation(operation, qualified);
        } else if (expr instanceof Expr.TemplateCall form) {
            return form(form, qualified);
        }
        return over((Expr.Over) expr, new Qualified(qualified.inWindows(), qualified.inWindows()));
    }

    /** In parentheses unless its precedence is at least {@code least}. */
    String operand(Expr expr, int least, Qualified qualified) {
        int precedence = expr instanceof Expr.Operation operation
                ? operation.operator().precedence
                : expr instanceof Expr.TemplateCall form ? Template.precedence(form.template()) : Operator.TIGHTEST;
        String text = print(expr, qualified);
        return precedence < least ? "(" + text + ")" : text;
    }

    private String value(Expr.Value value) {
        Object given = value.value();
        if (given == null) {
            return "CAST(NULL AS " + dialect.typeName(value.type()) + ")";
        }
        if (!binds || given instanceof Boolean) {
            return dialect.literal(given);
        }
        // The narrowest type, as a literal would have: a wide one makes the arithmetic around it slow.
        Type type = Types.of(given);
        parameters.add(new Expr.Value(given, type));
        return dialect.parameter(type);
    }

    private String operation(Expr.Operation operation, Qualified qualified) {
        Operator operator = operation.operator();
        List<Expr> operands = operation.children();
        if (operands.size() == 1) {
            String operand = operand(operands.head(), Operator.TIGHTEST, qualified);
            // Two minus signs would start a comment.
            return operator.symbol + (operator == Operator.NOT || operand.startsWith("-") ? " " : "") + operand;
        }
        // Comparisons do not chain, so one that is the left operand of another needs parentheses too.
        String first = operand(operands.head(), operator.precedence + (operator.isComparison() ? 1 : 0), qualified);
        List<String> rest = operands.tail().map(next -> operand(next, operator.precedence + 1, qualified));
        return rest.prepend(first).mkString(" " + operator.symbol + " ");
    }

    private String form(Expr.TemplateCall form, Qualified qualified) {
        java.util.List<Expr> arguments = form.children().toJavaList();
        StringBuilder text = new StringBuilder();
        int done = 0;
        for (Template.Hole hole : Template.holes(form.template())) {
            text.append(form.template(), done, hole.start());
            text.append(operand(arguments.get(hole.argument()), hole.enclosed() ? 0 : Operator.TIGHTEST, qualified));
            done = hole.end();
        }
        return text.append(form.template(), done, form.template().length()).toString();
    }

    private String over(Expr.Over over, Qualified qualified) {
        String call = print(over.call(), qualified);
        List<String> partition = over.partition().map(key -> print(key, qualified));
        List<String> order = over.order().map(each -> print(each.key(), qualified) + each.suffix());
        List<String> clauses = List.of(clause("PARTITION BY ", partition), clause("ORDER BY ", order), over.frame());
        return clauses.removeAll("").mkString(call + " OVER (", " ", ")");
    }

    private static String clause(String keyword, List<String> keys) {
        return keys.isEmpty() ? "" : keys.mkString(keyword, ", ", "");
    }
}
