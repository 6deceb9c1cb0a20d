package dev.orthant.algebra.optimizer;

import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Cardinality;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Merge;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Unary;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Columns of a node, each as an expression over the node's input. A dimension that keeps its ALL is a coordinate or the
 * literal ALL. A column that no expression gives is missing.
 */
public record ColumnDefinitions(Map<String, TypedExpression> expressions) {
    /** Substitution can double the size of an expression, so one step may add only this many operations. */
    private static final int MOST_GROWTH = 16;

    private static final int DEEPEST = 64;

    public static ColumnDefinitions of(Unary node) {
        return new ColumnDefinitions(node.definitions());
    }

    /** None unless the node keeps every cell, and an expression gives each of its columns. */
    public static Option<ColumnDefinitions> ofProjection(Plan node) {
        return node instanceof Unary unary && unary.cardinality() == Cardinality.ONE_TO_ONE
                ? Option.of(of(unary)).filter(all -> node.heading().names().forAll(all.expressions::containsKey))
                : Option.none();
    }

    /** The keys that these granularities of a merge all have, or all lack. */
    public static ColumnDefinitions ofKeys(Merge merge, List<Set<String>> granularities) {
        HashMap<String, TypedExpression> expressions = new HashMap<>();
        for (NamedExpression key : merge.keys()) {
            int having = granularities.count(set -> set.contains(key.name()));
            if (having == 0) {
                Type type = key.expression().type();
                expressions.put(key.name(), new TypedExpression.Literal(All.ALL, type));
            } else if (having == granularities.size()) {
                expressions.put(key.name(), key.expression());
            }
        }
        return new ColumnDefinitions(expressions);
    }

    /** Whether no cell passes the condition if each of these columns has this value, which is null or ALL. */
    static boolean neverHoldsWith(
            TypedExpression condition, List<Attribute> columns, @Nullable Object value, Heading input) {
        Map<String, TypedExpression> values = new HashMap<>();
        columns.forEach(column -> values.put(column.name(), new TypedExpression.Literal(value, column.type())));
        return ConstantFolding.neverHolds(
                ConstantFolding.fold(new ColumnDefinitions(values).substitute(condition), input));
    }

    /** The definition of a column that has one. */
    public TypedExpression get(String column) {
        return Objects.requireNonNull(expressions.get(column), column);
    }

    /** The same columns, as expressions over the input of the node below. */
    public ColumnDefinitions over(ColumnDefinitions below) {
        Map<String, TypedExpression> composed = new HashMap<>(expressions);
        composed.replaceAll((name, expression) -> below.substitute(expression));
        return new ColumnDefinitions(composed);
    }

    /** The definitions of the columns that these expressions read, where there are any. */
    List<NamedExpression> readBy(List<TypedExpression> readers) {
        List<String> names = Expressions.columns(readers).filter(expressions::containsKey);
        return names.map(name -> new NamedExpression(name, get(name)));
    }

    /** The expression over the input. See {@link #inline(List, Heading)}. */
    Option<TypedExpression> inline(TypedExpression expression, Heading input) {
        return inline(List.of(expression), input).map(List::head);
    }

    /** The expressions over the input; none if a definition is missing or calls Java, or the result is too large. */
    Option<List<TypedExpression>> inline(List<TypedExpression> readers, Heading input) {
        List<String> names = Expressions.columns(readers);
        if (!names.forAll(expressions::containsKey)) {
            return Option.none();
        }
        List<TypedExpression> computed = names.map(expressions::get)
                .filter(expression -> Expressions.column(expression).isEmpty());
        if (computed.exists(Fallibility::isOpaque)) {
            return Option.none();
        }
        List<TypedExpression> inlined = readers.map(this::substitute);
        if (computed.isEmpty()) {
            return Option.of(inlined);
        }
        if (operations(inlined) > operations(readers) + operations(computed) + MOST_GROWTH
                || depth(inlined) > Math.max(DEEPEST, Math.max(depth(readers), depth(computed)))) {
            return Option.none();
        }
        // A database computes a constant before it reads any row, so one that fails would do so where no cell did.
        List<TypedExpression> folded = inlined.map(expression -> ConstantFolding.fold(expression, input));
        return Option.when(!folded.exists(ConstantFolding::hasFailingConstant), folded);
    }

    /** The expression with each column that has a definition replaced by it. */
    public TypedExpression substitute(TypedExpression expression) {
        if (expression instanceof TypedExpression.Coordinate whole) {
            return expressions.getOrDefault(whole.name(), whole);
        } else if (expression instanceof TypedExpression.Reference reference) {
            TypedExpression value = expressions.getOrDefault(reference.name(), reference);
            return value instanceof TypedExpression.Coordinate kept
                    ? new TypedExpression.Reference(kept.name(), kept.type())
                    : Expressions.isAll(value) ? Expressions.nullLike(value) : value;
        } else if (Expressions.isCall(expression, Scalar.IS_ALL)
                && expression.children().head() instanceof TypedExpression.Coordinate tested) {
            TypedExpression value = substitute(tested);
            return value instanceof TypedExpression.Coordinate
                    ? expression.withChildren(List.of(value))
                    : Expressions.isAll(value) ? Expressions.TRUE : Expressions.FALSE;
        }
        return expression.mapChildren(this::substitute);
    }

    private static int operations(List<TypedExpression> expressions) {
        return expressions
                .map(TypedExpression::children)
                .foldLeft(0, (count, operands) -> operands.isEmpty() ? count : count + 1 + operations(operands));
    }

    private static int depth(List<TypedExpression> expressions) {
        return expressions.foldLeft(0, (deepest, each) -> Math.max(deepest, 1 + depth(each.children())));
    }
}
