package dev.orthant.algebra;

import dev.orthant.algebra.binding.syntax.Elements;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.plan.ElementFunction;
import dev.orthant.algebra.plan.expression.Scalar;
import dev.orthant.algebra.value.ErrorCode;
import io.vavr.control.Option;
import java.util.List;
import java.util.function.BiFunction;

/**
 * The clauses of a join.
 *
 * <pre>{@code
 * sold.leftJoin(made,
 *         pair(monthStart(day), monthStart(day)).as(month),
 *         members(sum(left(units)).as("sold"), sum(right(units)).as("made")))
 * }</pre>
 */
public final class Joins {
    private Joins() {}

    /** Matches columns that have one name in both cubes. */
    public static JoinClause on(Column<?>... columns) {
        return new JoinClause(
                Arguments.each(columns, column -> pair(column, column).pairs.head()), Option.none());
    }

    /** Matches an expression over the left cube with one over the right. */
    public static JoinClause.Pair pair(Expression<?> left, Expression<?> right) {
        return new JoinClause.Pair(new Step.Pair(left.unresolved, right.unresolved, Option.none()));
    }

    /**
     * The last pair of an associate, as in {@code nearest(day.ge(since))}. It matches the one nearest value of the right
     * cube's dimension that satisfies the inequality.
     */
    public static JoinClause.Pair nearest(Expression<Boolean> inequality) {
        if (inequality.unresolved.bare() instanceof UnresolvedExpression.Apply apply
                && apply.function().isComparison()
                && apply.function() != Scalar.EQUAL
                && apply.function() != Scalar.NOT_EQUAL) {
            return new JoinClause.Pair(new Step.Pair(
                    apply.children().head(), apply.function(), apply.children().last(), Option.none()));
        }
        throw inequality.unresolved.error(
                ErrorCode.INVALID_JOIN,
                "A nearest match compares with `>=`, `>`, `<=` or `<`, with the left cube's side first.");
    }

    /** The result's members. Each aggregate ranges over the cells of one side, so nothing fans out. */
    public static JoinClause members(Member... members) {
        return new JoinClause(Arguments.none(), Option.of(new Elements.Members(Arguments.assignments(members))));
    }

    /** Makes each element, with these members, from the left and the right cells at its position. */
    public static JoinClause combining(BiFunction<List<Cell>, List<Cell>, Element> function, Column<?>... members) {
        ElementFunction combining =
                new CombiningFunction(groups -> function.apply(groups.get(0), groups.get(1)), members);
        return new JoinClause(Arguments.none(), Option.of(new Elements.Combining(combining)));
    }

    public static <T> Column<T> left(Column<T> column) {
        return column.of(UnresolvedExpression.Side.LEFT);
    }

    public static <T> Column<T> right(Column<T> column) {
        return column.of(UnresolvedExpression.Side.RIGHT);
    }
}
