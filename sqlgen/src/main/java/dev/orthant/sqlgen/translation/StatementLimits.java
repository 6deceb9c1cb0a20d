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
 * Keeps a statement within its dialect's limits. Trying would not do: past some of them a database does not refuse,
 * but plans for hours or overruns the stack of the caller's process.
 */
final class StatementLimits {
    /**
     * What a query takes, with all that it reads. Nothing else in the statement counts, so a gap falls on the step that
     * brings too much together, and its inputs stay in the database.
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

    /** Takes note of a named query. Throws a {@link UnsupportedPushdown} if no statement can hold it. */
    void add(NamedQuery definition) {
        List<Select> parts = List.empty();
        if (definition instanceof NamedQuery.Union union) {
            parts = union.parts();
        } else {
            require(Limit.COLUMNS, ((NamedQuery.Listed) definition).columns().size());
        }
        Extent read = of(parts);
        read.named().set(known.size());
        known.put(List.of(definition.name()), within(new Extent(read.named(), read.depth() + 1, read.reads() + 1)));
    }

    /** Throws a {@link UnsupportedPushdown} if no statement can end with this. */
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

    /** With those that a condition names, as {@code EXISTS} does. */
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
