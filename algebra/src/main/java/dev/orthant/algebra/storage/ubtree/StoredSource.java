package dev.orthant.algebra.storage.ubtree;

import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.VectorStatistics;
import dev.orthant.algebra.engine.streaming.BatchSource;
import dev.orthant.algebra.engine.streaming.BatchStream;
import dev.orthant.algebra.file.SpillBudget;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.SourceFile;
import dev.orthant.algebra.plan.expression.TypedExpression;
import io.vavr.collection.List;
import java.util.Optional;

/**
 * A UB-tree as the source of a plan.
 *
 * @param path the file as the user named it
 */
public record StoredSource(String name, String path, UbTree tree, SpillBudget budget) implements BatchSource {
    @Override
    public Optional<SourceFile> file() {
        return Optional.of(new SourceFile(path));
    }

    @Override
    public Heading heading() {
        return tree.heading();
    }

    @Override
    public long estimatedValues(String column) {
        return tree.column(column).values();
    }

    @Override
    public VectorStatistics statistics(String column) {
        return tree.column(column).statistics();
    }

    @Override
    public long maxCells() {
        return tree.cells();
    }

    @Override
    public long objectBytes(String column) {
        return tree.column(column).objectBytes();
    }

    @Override
    public BatchStream scan(Scheduler scheduler, List<String> columns, TypedExpression condition) {
        return new RegionScan(scheduler, this, columns, condition);
    }
}
