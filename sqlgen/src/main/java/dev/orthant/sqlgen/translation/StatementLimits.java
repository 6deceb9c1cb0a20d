package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.value.Spelling;
import dev.orthant.sqlgen.dialect.Dialect;
import dev.orthant.sqlgen.dialect.Limit;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.NamedQuery;
import dev.orthant.sqlgen.tree.Select;
import io.vavr.collection.List;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * Keeps a statement within its dialect's limits. They are checked here because past some of them a database gives no
 * error, but plans for hours or overruns the stack of the caller's process.
 */
final class StatementLimits {
    /**
     * The size of a query with all that it reads. Nothing else in the statement counts, so only the step that brings
     * too much together runs in memory, and its inputs stay in the database.
     *
     * @param named the numbers of the named queries
     */
    private record Extent(BitSet named, int depth, double reads) {}

    private static final Extent TABLE = new Extent(new BitSet(), 0, 1);

    private final Dialect dialect;
    private final Map<List<String>, Extent> known = new HashMap<>();

    StatementLimits(Dialect dialect) {
        this.dialect = dialect;
    }

    /** Records a named query. Throws an {@link UnsupportedPushdown} if no statement can hold it. */
    void add(NamedQuery definition) {
        require(Limit.COLUMNS, definition.columns().size());
        Extent read = of(definition instanceof NamedQuery.Union union ? union.parts() : List.empty());
        read.named().set(known.size());
        known.put(List.of(definition.name()), within(new Extent(read.named(), read.depth() + 1, read.reads() + 1)));
    }

    /** Throws an {@link UnsupportedPushdown} if no statement can end with this. */
    void check(Select select) {
        within(of(List.of(select)));
    }

    private Extent of(List<Select> parts) {
        BitSet named = new BitSet();
        int depth = 0;
        double reads = 0;
        for (Select part : parts) {
            require(Limit.COLUMNS, part.items().size());
            require(Limit.JOINED_TABLES, part.from().size());
            for (List<String> path : tables(part)) {
                Extent table = known.getOrDefault(path, TABLE);
                named.or(table.named());
                depth = Math.max(depth, table.depth());
                reads += table.reads();
            }
        }
        return new Extent(named, depth, Math.max(1, reads));
    }

    /** The tables of the {@code FROM} clause, and those that a condition names, as {@code EXISTS} does. */
    private static List<List<String>> tables(Select select) {
        return select.where()
                .flatMap(Expr::children)
                .flatMap(operand -> operand instanceof Expr.Name name ? List.of(name.name()) : List.<String>empty())
                .map(List::of)
                .prependAll(select.from().map(Select.From::path));
    }

    private Extent within(Extent extent) {
        require(Limit.NAMED_QUERIES, extent.named().cardinality());
        require(Limit.NESTED_QUERIES, extent.depth());
        require(Limit.TABLE_READS, extent.reads());
        return extent;
    }

    private void require(Limit limit, double count) {
        int most = dialect.most(limit);
        if (most < Integer.MAX_VALUE && count > most) {
            String what = switch (limit) {
                case COLUMNS -> "columns";
                case JOINED_TABLES -> "tables in one join";
                case NAMED_QUERIES -> "named queries";
                case NESTED_QUERIES -> "levels of named queries";
                case TABLE_READS -> "reads of tables and named queries";
                case WINDOWS -> "windows";
                case GROUPING_SETS -> "grouping sets";
            };
            throw new UnsupportedPushdown(
                    "a statement for " + dialect.name() + " has at most " + Spelling.count(most) + " " + what);
        }
    }
}
