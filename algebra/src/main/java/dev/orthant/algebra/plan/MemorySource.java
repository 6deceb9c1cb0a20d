package dev.orthant.algebra.plan;

import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;

/** Cells that are in memory already. Two such sources are equal only if they share the very same table. */
public record MemorySource(String name, Heading heading, Table table) implements Source {
    @Override
    public long estimatedCells() {
        return table.cells();
    }

    @Override
    public long estimatedValues(String column) {
        Vector vector = table.column(column);
        return vector instanceof KeyVector keys
                ? Math.min(table.cells(), keys.codes().limit())
                : table.cells();
    }

    @Override
    public Table read(List<String> columns, TypedExpression condition) {
        return table.select(columns);
    }
}
