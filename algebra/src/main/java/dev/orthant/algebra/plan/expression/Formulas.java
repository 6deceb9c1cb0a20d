package dev.orthant.algebra.plan.expression;

import dev.orthant.algebra.model.LimitException;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.expression.Formula.Call;
import dev.orthant.algebra.plan.expression.Formula.Coordinate;
import dev.orthant.algebra.plan.expression.Formula.Literal;
import dev.orthant.algebra.plan.expression.Formula.Reference;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.Types;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Building, searching and rewriting formulas. */
public final class Formulas {
    /** Far above real use, and low enough that every walk over a formula fits a thread's stack. */
    public static final int MAX_DEPTH = 250;

    public static final int MAX_OPERATIONS = 20_000;

    public static final Formula TRUE = new Literal(true, Type.BOOLEAN);
    public static final Formula FALSE = new Literal(false, Type.BOOLEAN);

    private Formulas() {}

    public static Literal literal(@Nullable Object value) {
        return new Literal(value, Types.of(value));
    }

    public static Formula call(Scalar function, Formula... arguments) {
        return Signatures.call(function, List.of(arguments));
    }

    public static Formula not(Formula condition) {
        return call(Scalar.NOT, condition);
    }

    public static Formula isNotNull(Formula value) {
        return not(call(Scalar.IS_NULL, value));
    }

    /** All of these conditions, in order. None at all is true. */
    public static Formula and(List<Formula> conditions) {
        List<Formula> terms = conditions.flatMap(Formulas::conjuncts).distinct();
        return terms.size() > 1
                ? new Call(Scalar.AND, terms, Type.BOOLEAN)
                : terms.headOption().getOrElse(TRUE);
    }

    /** The {@code and} terms of a condition. */
    public static List<Formula> conjuncts(Formula condition) {
        if (condition instanceof Call call && call.function() == Scalar.AND) {
            return call.arguments().flatMap(Formulas::conjuncts);
        }
        return condition.equals(TRUE) ? List.empty() : List.of(condition);
    }

    public static boolean isCall(Formula formula, Scalar function) {
        return formula instanceof Call call && call.function() == function;
    }

    /** The input column that the formula is, if it is no more than that. */
    public static Option<String> column(Formula formula) {
        if (formula instanceof Reference reference) {
            return Option.of(reference.name());
        }
        return formula instanceof Coordinate coordinate ? Option.of(coordinate.name()) : Option.none();
    }

    /** The input columns that the formula reads, each once, in order. */
    public static List<String> columns(Formula formula) {
        return find(formula, part -> column(part).isDefined())
                .flatMap(Formulas::column)
                .distinct();
    }

    /** The outermost parts that pass the test, each once, in order. */
    public static List<Formula> find(Formula formula, Predicate<Formula> test) {
        LinkedHashSet<Formula> found = new LinkedHashSet<>();
        collect(formula, test, found);
        return List.ofAll(found);
    }

    private static void collect(Formula formula, Predicate<Formula> test, Collection<Formula> found) {
        if (test.test(formula)) {
            found.add(formula);
            return;
        }
        for (Formula child : formula.children()) {
            collect(child, test, found);
        }
    }

    public static boolean contains(Formula formula, Predicate<Formula> test) {
        return !find(formula, test).isEmpty();
    }

    /** Replaces the outermost parts for which there is a replacement. */
    public static Formula replace(Formula formula, Function<Formula, Option<Formula>> replacement) {
        Option<Formula> replaced = replacement.apply(formula);
        if (replaced.isDefined()) {
            return replaced.get();
        }
        List<Formula> children = formula.children();
        return children.isEmpty() ? formula : formula.withChildren(children.map(child -> replace(child, replacement)));
    }

    /** The same formula over columns with other names. */
    public static Formula rename(Formula formula, UnaryOperator<String> names) {
        return replace(
                formula,
                part -> column(part)
                        .map(name -> part instanceof Reference
                                ? new Reference(names.apply(name), part.type())
                                : new Coordinate(names.apply(name), part.type())));
    }

    /** The formula itself, unless it has outgrown the limits by sharing its parts. */
    public static <F extends Formula> F limited(F formula) {
        int operations = 0;
        List<Formula> level = List.of(formula);
        for (int depth = 1; !level.isEmpty(); depth++) {
            operations += level.size();
            checkSize(depth, operations);
            level = level.flatMap(Formula::children)
                    .filter(child -> !child.children().isEmpty());
        }
        return formula;
    }

    public static void checkSize(int depth, long operations) {
        if (depth > MAX_DEPTH) {
            throw new LimitException("This expression is nested more than " + MAX_DEPTH
                    + " levels deep. Compute a part of it in an earlier step.");
        }
        if (operations > MAX_OPERATIONS) {
            throw new LimitException("Written out, this expression has more than " + Spelling.count(MAX_OPERATIONS)
                    + " operations. Compute a part of it in an earlier step.");
        }
    }
}
