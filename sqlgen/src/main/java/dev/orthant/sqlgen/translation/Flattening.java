package dev.orthant.sqlgen.translation;

import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import dev.orthant.sqlgen.tree.Select;
import io.vavr.collection.List;
import java.util.HashMap;
import java.util.Map;

/**
 * Some planners copy a named query's expressions into each place that reads them. Steps that each read a member twice
 * then double its size with every step, however short the statement is.
 */
final class Flattening {
    private static final double LARGEST = 2_000;

    /** The size of each column of the named queries, with all that it reads copied in. */
    private final Map<Expr.Column, Double> sizes = new HashMap<>();

    /** Records a named query, and tells whether its expressions have grown too large to be copied further. */
    boolean goesTooFar(String table, List<Select> parts) {
        // Nothing is copied through a limit.
        if (parts.last().limit().isDefined()) {
            return false;
        }
        Map<Expr.Column, Double> own = new HashMap<>();
        for (Select part : parts) {
            for (Select.Item item : part.items()) {
                own.merge(new Expr.Column(table, item.alias()), size(item.expr(), part), Math::max);
            }
        }
        if (own.values().stream().anyMatch(size -> size > LARGEST)) {
            return true;
        }
        sizes.putAll(own);
        return false;
    }

    private double size(Expr expr, Select select) {
        if (expr instanceof Expr.Column column) {
            return select.from()
                    .find(from -> from.alias().equals(column.table()))
                    .map(from -> sizes.getOrDefault(new Expr.Column(from.path().last(), column.name()), 1.0))
                    .getOrElse(1.0);
        }
        return Exprs.operandOccurrences(expr).foldLeft(1.0, (sum, operand) -> sum + size(operand, select));
    }
}
