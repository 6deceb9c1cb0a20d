package dev.orthant.algebra;

import dev.orthant.algebra.binding.syntax.KeyClause;
import dev.orthant.algebra.plan.expression.Expressions;

/**
 * Keys of {@link Query#by} that add totals or fold rare values together. Several in one step multiply, as in SQL.
 *
 * <pre>{@code
 * sales.by(supplier, rollup(year(date), month(date)), cube(top(5, product, sum(amount), "Other")))
 *         .aggregate(sum(amount).as(total))
 * }</pre>
 */
public final class Keys {
    private Keys() {}

    /** These keys, then a total without the last, and so on up to the total without any. */
    public static Key rollup(Key... keys) {
        return compound(KeyClause.Form.ROLLUP, keys);
    }

    /** Every subset of these keys. */
    public static Key cube(Key... keys) {
        return compound(KeyClause.Form.CUBE, keys);
    }

    /** Just these granularities, each a key or a {@link #set}. */
    public static Key sets(Key... granularities) {
        return compound(KeyClause.Form.SETS, granularities);
    }

    /** Keys that are rolled up as a unit. With none, it is the grand total. */
    public static Key set(Key... keys) {
        return compound(KeyClause.Form.TOGETHER, keys);
    }

    /**
     * The values with the greatest score over the whole input, and one label for all the rest.
     *
     * @param label a value of the key's type, or an expression for one
     */
    public static <T> Expression<T> top(long count, Expression<T> key, Expression<?> score, Object label) {
        return top(count, key, Ranking.ranking(score), label);
    }

    /** The same within each group, as in {@code top(3, product, ranking(sum(amount)).per(store), "Other")}. */
    public static <T> Expression<T> top(long count, Expression<T> key, Ranking ranking, Object label) {
        return ranking.key(count, key, Expression.operand(label));
    }

    private static Key compound(KeyClause.Form form, Key[] keys) {
        int depth = 1;
        for (Key key : keys) {
            depth = key instanceof CompoundKey inner ? Math.max(depth, inner.depth() + 1) : depth;
        }
        Expressions.checkSize(depth, 0);
        return new CompoundKey(new KeyClause.Compound(form, Arguments.each(keys, Arguments::key)), depth);
    }
}
