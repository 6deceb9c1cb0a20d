package dev.orthant.algebra.plan.expression;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.TypedExpression.Call;
import dev.orthant.algebra.plan.expression.TypedExpression.Coordinate;
import dev.orthant.algebra.plan.expression.TypedExpression.Literal;
import dev.orthant.algebra.plan.expression.TypedExpression.Reference;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.Types;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Building, searching and rewriting expressions. */
public final class Expressions {
    /** Far above real use, and low enough that every walk over an expression fits a thread's stack. */
    public static final int MAX_DEPTH = 250;

    public static final int MAX_OPERATIONS = 20_000;

    public static final TypedExpression TRUE = new Literal(true, Type.BOOLEAN);
    public static final TypedExpression FALSE = new Literal(false, Type.BOOLEAN);

    private Expressions() {}

    public static Literal literal(@Nullable Object value) {
        return new Literal(value, Types.of(value));
    }

    /** Null, in the type of the expression. */
    public static TypedExpression nullLike(TypedExpression expression) {
        return new Literal(null, expression.type());
    }

    public static TypedExpression call(Scalar function, TypedExpression... arguments) {
        return Signatures.call(function, List.of(arguments));
    }

    public static TypedExpression not(TypedExpression condition) {
        return call(Scalar.NOT, condition);
    }

    public static TypedExpression isNotNull(TypedExpression value) {
        return not(call(Scalar.IS_NULL, value));
    }

    /** The value where the condition is true, and null elsewhere. */
    public static TypedExpression onlyIf(TypedExpression condition, TypedExpression value) {
        return condition.equals(TRUE) ? value : call(Scalar.CASE, condition, value);
    }

    /** All of these conditions, in order. None at all is true. */
    public static TypedExpression and(List<TypedExpression> conditions) {
        List<TypedExpression> all = conjuncts(conditions);
        List<TypedExpression> terms = all.size() > 1 ? all.distinct() : all;
        return terms.size() > 1 ? new Call(Scalar.AND, terms, Type.BOOLEAN) : terms.getOrElse(TRUE);
    }

    /** The {@code and} terms of a condition. */
    public static List<TypedExpression> conjuncts(TypedExpression condition) {
        return conjuncts(List.of(condition));
    }

    private static List<TypedExpression> conjuncts(List<TypedExpression> conditions) {
        return addConjuncts(conditions, List.empty()).reverse();
    }

    private static List<TypedExpression> addConjuncts(List<TypedExpression> conditions, List<TypedExpression> earlier) {
        List<TypedExpression> terms = earlier;
        for (List<TypedExpression> rest = conditions; !rest.isEmpty(); rest = rest.tail()) {
            TypedExpression condition = rest.head();
            if (isCall(condition, Scalar.AND)) {
                terms = addConjuncts(condition.children(), terms);
            } else if (!(condition instanceof Literal && condition.equals(TRUE))) {
                terms = terms.prepend(condition);
            }
        }
        return terms;
    }

    public static boolean isCall(TypedExpression expression, Scalar function) {
        return expression instanceof Call call && call.function() == function;
    }

    /** The value of an argument that typing has made a literal text. */
    public static String text(TypedExpression literal) {
        return (String) requireNonNull(((Literal) literal).value());
    }

    /** Whether the expression is the literal ALL. */
    public static boolean isAll(TypedExpression expression) {
        return expression instanceof Literal literal && literal.value() == All.ALL;
    }

    /** The input column that the expression is, if it is a plain reference or coordinate. */
    public static Option<String> column(TypedExpression expression) {
        if (expression instanceof Reference reference) {
            return Option.of(reference.name());
        }
        return expression instanceof Coordinate coordinate ? Option.of(coordinate.name()) : Option.none();
    }

    /** The input columns that the expression reads, each once, in order. */
    public static List<String> columns(TypedExpression expression) {
        return columns(List.of(expression));
    }

    public static List<String> columns(List<TypedExpression> expressions) {
        return addColumns(expressions, new HashSet<>(), List.empty()).reverse();
    }

    /** Puts each column that has not been seen yet before the earlier ones. */
    private static List<String> addColumns(List<TypedExpression> expressions, Set<String> seen, List<String> earlier) {
        List<String> columns = earlier;
        for (List<TypedExpression> rest = expressions; !rest.isEmpty(); rest = rest.tail()) {
            Option<String> column = column(rest.head());
            if (column.isEmpty()) {
                columns = addColumns(rest.head().children(), seen, columns);
            } else if (seen.add(column.get())) {
                columns = columns.prepend(column.get());
            }
        }
        return columns;
    }

    /** The outermost parts that pass the test, each once, in order. */
    public static List<TypedExpression> find(TypedExpression expression, Predicate<TypedExpression> test) {
        LinkedHashSet<TypedExpression> found = new LinkedHashSet<>();
        collect(expression, test, found);
        return List.ofAll(found);
    }

    private static void collect(
            TypedExpression expression, Predicate<TypedExpression> test, Collection<TypedExpression> found) {
        if (test.test(expression)) {
            found.add(expression);
            return;
        }
        for (TypedExpression child : expression.children()) {
            collect(child, test, found);
        }
    }

    public static boolean contains(TypedExpression expression, Predicate<TypedExpression> test) {
        boolean found = test.test(expression);
        for (List<TypedExpression> rest = expression.children(); !found && !rest.isEmpty(); rest = rest.tail()) {
            found = contains(rest.head(), test);
        }
        return found;
    }

    /** Whether the expression calls a function of the host program. */
    public static boolean callsJava(TypedExpression expression) {
        return contains(expression, TypedExpression.JavaCall.class::isInstance);
    }

    /** Replaces the outermost parts for which there is a replacement. */
    public static TypedExpression replace(
            TypedExpression expression, Function<TypedExpression, Option<TypedExpression>> replacement) {
        Option<TypedExpression> replaced = replacement.apply(expression);
        if (replaced.isDefined()) {
            return replaced.get();
        }
        return expression.mapChildren(child -> replace(child, replacement));
    }

    /** The same expression over columns with other names. */
    public static TypedExpression rename(TypedExpression expression, UnaryOperator<String> names) {
        if (expression instanceof Reference column) {
            return new Reference(names.apply(column.name()), column.type());
        } else if (expression instanceof Coordinate column) {
            return new Coordinate(names.apply(column.name()), column.type());
        }
        return expression.mapChildren(child -> rename(child, names));
    }

    /** Checks the size limits, counting a shared part each time that it occurs, and returns the expression. */
    public static <E extends TypedExpression> E limited(E expression) {
        int operations = 0;
        List<TypedExpression> level = List.of(expression);
        for (int depth = 1; !level.isEmpty(); depth++) {
            operations += level.size();
            checkSize(depth, operations);
            level = level.flatMap(TypedExpression::children)
                    .filter(child -> !child.children().isEmpty());
        }
        return expression;
    }

    public static void checkSize(int depth, long operations) {
        String hint = "Compute a part of it in an earlier step.";
        if (depth > MAX_DEPTH) {
            throw ErrorCode.QUERY_TOO_LARGE.error(
                    "This expression is nested more than " + MAX_DEPTH + " levels deep.", hint);
        }
        if (operations > MAX_OPERATIONS) {
            throw ErrorCode.QUERY_TOO_LARGE.error(
                    "Written out, this expression has more than " + Spelling.count(MAX_OPERATIONS) + " operations.",
                    hint);
        }
    }
}
