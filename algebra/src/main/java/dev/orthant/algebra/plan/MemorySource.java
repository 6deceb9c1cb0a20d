package dev.orthant.algebra.plan;

import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import java.util.Optional;
import java.util.Set;

/** Cells that are in memory already. Two such sources are equal only if they share the very same table. */
public record MemorySource(String name, Heading heading, Table table, Optional<SourceFile> file) implements Source {
    /** The default names of a cube that the user has not named, and of inline values in a script. */
    private static final Set<String> DEFAULT_NAMES = Set.of("cube", "values");

    public MemorySource(String name, Heading heading, Table table) {
        this(name, heading, table, Optional.empty());
    }

    /** Whether it is neither a file nor a cube that the user has named. */
    public boolean isAnonymous() {
        return file.isEmpty() && DEFAULT_NAMES.contains(name);
    }

    @Override
    public long estimatedValues(String column) {
        Vector vector = table.column(column);
        return vector instanceof KeyVector keys
                ? Math.min(table.cells(), keys.codes().limit())
                : table.cells();
    }

    @Override
    public long maxCells() {
        return table.cells();
    }

    @Override
    public VectorStatistics statistics(String column) {
        return table.column(column).statistics();
    }

    @Override
    public Table read(List<String> columns, TypedExpression condition) {
        return table.select(columns);
    }
}
