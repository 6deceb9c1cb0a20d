package dev.orthant.sqlgen.tree;

import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * One {@code SELECT}.
 *
 * @param groupBy its expressions, among which {@code ROLLUP (...)} and the like are forms
 */
public record Select(
        List<Item> items,
        List<From> from,
        List<Expr> where,
        List<Expr> groupBy,
        List<Expr> having,
        List<OrderKey> orderBy,
        Option<Long> limit) {
    /** A {@code SELECT} without a table, which has one row. */
    public static final Select EMPTY = new Select(
            List.empty(), List.empty(), List.empty(), List.empty(), List.empty(), List.empty(), Option.none());

    public record Item(Expr expr, String alias) {}

    /**
     * A table, and how it joins those before it.
     *
     * @param join such as {@code LEFT JOIN}; the first table's is not written
     * @param path the parts of its name
     */
    public record From(String join, List<String> path, String alias, List<Expr> on) {
        public boolean reads(String table) {
            return path.equals(List.of(table));
        }
    }

    public static Select from(List<String> path, String alias) {
        return EMPTY.join(new From("", path, alias, List.empty()));
    }

    public Select withItems(List<Item> others) {
        return new Select(others, from, where, groupBy, having, orderBy, limit);
    }

    public Select withFrom(List<From> others) {
        return new Select(items, others, where, groupBy, having, orderBy, limit);
    }

    public Select join(From table) {
        return withFrom(from.append(table));
    }

    public Select crossJoin(String table) {
        return join(new From("CROSS JOIN", List.of(table), table, List.empty()));
    }

    public Select where(List<Expr> more) {
        return new Select(items, from, where.appendAll(more), groupBy, having, orderBy, limit);
    }

    public Select groupBy(List<Expr> keys) {
        return new Select(items, from, where, keys, having, orderBy, limit);
    }

    public Select having(List<Expr> more) {
        return new Select(items, from, where, groupBy, having.appendAll(more), orderBy, limit);
    }

    public Select orderBy(List<OrderKey> order, Option<Long> count) {
        return new Select(items, from, where, groupBy, having, order, count);
    }
}
