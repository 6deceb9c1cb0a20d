package dev.orthant.algebra.plan;

import dev.orthant.algebra.plan.expression.ExpressionText;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import org.immutables.value.Value;

/** Keeps the best cells of each partition. Null ranks last, and ties go by coordinate order. */
@Value.Immutable
public abstract non-sealed class Top extends Unary {
    public static Top of(
            Plan input,
            long count,
            TypedExpression score,
            boolean descending,
            List<TypedExpression> partition,
            boolean withTies) {
        return ImmutableTop.create(input, count, score, descending, partition, withTies);
    }

    @Override
    public abstract Plan input();

    public abstract long count();

    public abstract TypedExpression score();

    /** Whether the greatest score is the best. */
    public abstract boolean descending();

    /** It tells granularities apart too. */
    public abstract List<TypedExpression> partition();

    /** Whether cells with the score of the last one kept stay as well. */
    public abstract boolean withTies();

    @Override
    @Value.Derived
    @Value.Auxiliary
    public Heading heading() {
        Heading input = input().heading();
        partition().prepend(score()).forEach(input::check);
        return input;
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
