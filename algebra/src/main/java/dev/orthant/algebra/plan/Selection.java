package dev.orthant.algebra.plan;

import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.immutables.value.Value;

/** A node that keeps the cells that satisfy a condition. */
public abstract sealed class Selection extends Unary permits Filter, Restrict {
    /** The cells that satisfy all the terms: a restriction if those read one dimension, and the input if there are none. */
    public static Plan where(Plan input, List<TypedExpression> terms, Origin origin) {
        TypedExpression condition = Expressions.and(terms);
        if (condition.equals(Expressions.TRUE)) {
            return input;
        }
        List<String> columns = Expressions.columns(condition);
        Plan node = columns.size() == 1 && input.heading().isDimension(columns.head())
                ? Restrict.of(input, condition)
                : Filter.of(input, condition);
        return node.withOrigin(origin);
    }

    public abstract TypedExpression condition();

    abstract Selection withCondition(TypedExpression condition);

    /** The {@code and} terms of the condition, in order. An earlier one may guard a later one from an error. */
    @Value.Lazy
    public List<TypedExpression> terms() {
        return Expressions.conjuncts(condition());
    }

    /** The cells of another plan that satisfy some terms, with this node's origin. */
    public Plan over(Plan other, List<TypedExpression> terms) {
        return where(other, terms, origin());
    }

    @Override
    final Heading headingOver(Heading input) {
        return input.where(condition());
    }

    @Override
    public final Cardinality cardinality() {
        return Cardinality.FILTER;
    }

    @Override
    public final Map<String, TypedExpression> definitions() {
        return input().heading().identity();
    }

    @Override
    public final Unary mapExpressions(UnaryOperator<TypedExpression> change) {
        return withCondition(change.apply(condition()));
    }

    @Override
    final InputColumns ownColumns(Predicate<String> wanted) {
        return InputColumns.of(input()).evaluating(List.of(condition()));
    }

    @Override
    public final <R> R accept(PlanVisitor<R> visitor) {
        return visitor.select(this);
    }
}
