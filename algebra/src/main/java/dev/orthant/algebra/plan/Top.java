package dev.orthant.algebra.plan;

import dev.orthant.algebra.plan.expression.ExpressionText;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.immutables.value.Value;

/** Keeps the best cells of each partition. Null ranks last, and ties go by coordinate order. */
@Value.Immutable
@SuppressWarnings("immutables:subtype")
public abstract non-sealed class Top extends Partitioned {
    public static Top of(
            Plan input,
            long count,
            TypedExpression score,
            boolean descending,
            List<TypedExpression> partition,
            boolean withTies) {
        return ImmutableTop.create(input, partition, count, score, descending, withTies);
    }

    public abstract long count();

    public abstract TypedExpression score();

    /** Whether the greatest score is the best. */
    public abstract boolean descending();

    /** Whether cells with the score of the last one kept stay as well. */
    public abstract boolean withTies();

    @Override
    Heading headingOver(Heading input) {
        partition().prepend(score()).forEach(input::check);
        return input;
    }

    @Override
    public Unary mapExpressions(UnaryOperator<TypedExpression> change) {
        return ImmutableTop.copyOf(this)
                .withScore(change.apply(score()))
                .withPartition(Identity.map(partition(), change));
    }

    @Override
    InputColumns ownColumns(Predicate<String> wanted) {
        InputColumns columns = InputColumns.of(input()).evaluating(partition().prepend(score()));
        // Unless all tied cells stay, their coordinates break the tie.
        return withTies()
                ? columns.keepingDimensions()
                : columns.reading(heading().dimensionNames());
    }

    @Override
    public <R> R accept(PlanVisitor<R> visitor) {
        return visitor.top(this);
    }

    @Override
    public String toString() {
        return (descending() ? "top " : "bottom ") + count() + " by " + ExpressionText.of(score())
                + (partition().isEmpty() ? "" : " per (" + ExpressionText.list(partition()) + ")")
                + (withTies() ? " with ties" : "");
    }
}
