package dev.orthant.algebra;

import dev.orthant.algebra.binding.syntax.Step;
import java.util.List;
import java.util.stream.Stream;

/** What {@link Query#top} and {@link Query#bottom} go by, as in {@code top(3, ranking(total).per(category))}. */
public final class Ranking {
    private final Expression<?> score;
    private final List<Expression<?>> groups;
    private final boolean ties;

    private Ranking(Expression<?> score, List<Expression<?>> groups, boolean ties) {
        this.score = score;
        this.groups = groups;
        this.ties = ties;
    }

    /** By a score that looks at its own cell only. Null ranks last, and ties go by coordinate order. */
    public static Ranking ranking(Expression<?> score) {
        return new Ranking(score, List.of(), false);
    }

    /** Within each group of cells that agree on these. */
    public Ranking per(Expression<?>... more) {
        return new Ranking(
                score, Stream.concat(groups.stream(), Stream.of(more)).toList(), ties);
    }

    /** Also keeps the cells that tie with the last one kept. */
    public Ranking withTies() {
        return new Ranking(score, groups, true);
    }

    Step step(long count, boolean descending) {
        return new Step.Top(count, score.unresolved, descending, Arguments.terms(groups), ties);
    }
}
