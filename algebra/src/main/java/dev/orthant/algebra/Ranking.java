package dev.orthant.algebra;

import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.value.ErrorCode;
import io.vavr.collection.List;

/** How {@link Query#top} and {@link Query#bottom} rank cells, as in {@code top(3, ranking(total).per(category))}. */
public final class Ranking {
    private final Expression<?> score;
    private final List<Expression<?>> groups;
    private final boolean ties;

    private Ranking(Expression<?> score, List<Expression<?>> groups, boolean ties) {
        this.score = score;
        this.groups = groups;
        this.ties = ties;
    }

    /** Ranks by a score that reads only its own cell. Null ranks last, and coordinate order breaks ties. */
    public static Ranking ranking(Expression<?> score) {
        return new Ranking(score, List.empty(), false);
    }

    /** Ranks within each group of cells that agree on these. */
    public Ranking per(Expression<?>... more) {
        return new Ranking(score, groups.appendAll(List.of(more)), ties);
    }

    /** Also keeps the cells that tie with the last one kept. */
    public Ranking withTies() {
        return new Ranking(score, groups, true);
    }

    Step step(long count, boolean descending) {
        return new Step.Top(count, score.unresolved, descending, Arguments.unresolved(groups), ties);
    }

    <T> Expression<T> key(long count, Expression<T> key, Expression<?> label) {
        if (ties) {
            throw ErrorCode.INVALID_ARGUMENT.error(
                    "The key `top` keeps exactly its count of values, so it takes no ties.");
        }
        return new Expression<>(
                new UnresolvedExpression.TopValues(
                        count, key.unresolved, score.unresolved, Arguments.unresolved(groups), label.unresolved),
                groups.prependAll(List.of(key, score, label)));
    }
}
