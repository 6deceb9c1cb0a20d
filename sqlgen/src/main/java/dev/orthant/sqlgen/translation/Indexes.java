package dev.orthant.sqlgen.translation;

import dev.orthant.sqlgen.tree.Expr;
import io.vavr.collection.List;
import java.util.HashSet;
import java.util.Set;

/**
 * The columns in which a database without hash joins can look a value up: those with an index, and those of a named
 * query that it stores, which it then indexes itself. A join on any other reads its table again for each row.
 */
final class Indexes {
    private record Key(List<String> table, String column) {}

    private final Set<Key> keys = new HashSet<>();

    void add(List<String> table, String column) {
        keys.add(new Key(table, column));
    }

    /** Whether the block's rows can be found by this expression. */
    boolean canFind(SelectBuilder block, Expr expr) {
        return block.isOneTable()
                && expr instanceof Expr.Column column
                && keys.contains(new Key(block.select().from().head().path(), column.name()));
    }
}
