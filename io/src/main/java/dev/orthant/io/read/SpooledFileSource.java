package dev.orthant.io.read;

import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.engine.streaming.BatchSource;
import dev.orthant.algebra.engine.streaming.BatchStream;
import dev.orthant.algebra.file.SpillBudget;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.io.field.FilePositions;
import dev.orthant.io.infer.TypedColumn;
import io.vavr.collection.List;
import java.util.Map;
import java.util.Optional;

/** The cells of a file whose fields are in a {@link ChunkSpool}. Each part of its columns makes one batch. */
final class SpooledFileSource extends FileSource implements BatchSource {
    private final java.util.List<Integer> partSizes;
    private final SpillBudget budget;

    SpooledFileSource(
            LoadRequest request,
            Optional<java.util.List<String>> dimensions,
            Map<String, TypedColumn> columns,
            RawTable table,
            SpillBudget budget) {
        super(request, dimensions, columns, table.size());
        this.partSizes = table.partSizes();
        this.budget = budget;
    }

    @Override
    void checkPositions(FilePositions places) {
        try {
            Internals.checkPositions(this);
        } catch (DataException error) {
            throw ErrorCode.prefixed(places.file() + ": ", null, error);
        }
    }

    @Override
    public SpillBudget budget() {
        return budget;
    }

    @Override
    public long objectBytes(String name) {
        TypedColumn column = columns.get(name);
        return column == null ? 0 : column.objectBytes();
    }

    @Override
    public BatchStream scan(Scheduler scheduler, List<String> wanted, TypedExpression condition) {
        return batches -> {
            long first = 0;
            for (int index = 0; index < partSizes.size(); index++) {
                int part = index;
                scheduler.checkCancelled();
                batches.accept(table(scheduler, wanted, first, partSizes.get(part), column -> column.vector(part)));
                first += partSizes.get(part);
            }
        };
    }

    @Override
    public Table read(List<String> wanted, TypedExpression condition) {
        return BatchSource.super.read(wanted, condition);
    }
}
