package dev.orthant.algebra.engine.streaming;

import dev.orthant.algebra.column.Concatenation;
import dev.orthant.algebra.column.MemoryBudget;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.TableCopies;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Cells that come a batch at a time, so that they need never all be in memory. */
@FunctionalInterface
public interface BatchStream {
    /** Hands over at least one batch, if only an empty one. It may be called again, and gives the same cells. */
    void run(Consumer<Table> batches);

    /** At most how many cells it gives, where that is known. */
    default long maxCells() {
        return Long.MAX_VALUE;
    }

    /** How many distinct values the column has at most, where that is known, and else 1. */
    default long values(String column) {
        return 1;
    }

    /** Whether the cells can be read grouped by this column, with {@link #sweep}. A merge then need not spill them. */
    default boolean sweeps(String column) {
        return false;
    }

    /** Hands over the same cells in at least one slice. Cells that agree on the column are in the same slice. */
    default void sweep(String column, Consumer<BatchStream> slices) {
        throw new IllegalArgumentException("no axis " + column);
    }

    /** What an analysis should say of the runs so far, such as how much was skipped. */
    default String remark() {
        return "";
    }

    /**
     * Applies some work to each batch.
     *
     * @param origins for a column of the result, the column of this stream that it is a copy of
     */
    default BatchStream map(UnaryOperator<Table> work, Function<String, Option<String>> origins) {
        BatchStream input = this;
        return new BatchStream() {
            @Override
            public void run(Consumer<Table> batches) {
                input.run(batch -> batches.accept(work.apply(batch)));
            }

            @Override
            public long values(String column) {
                return origins.apply(column).map(input::values).getOrElse(1L);
            }

            @Override
            public boolean sweeps(String column) {
                return origins.apply(column).exists(input::sweeps);
            }

            @Override
            public void sweep(String column, Consumer<BatchStream> slices) {
                input.sweep(origins.apply(column).get(), slice -> slices.accept(slice.map(work, origins)));
            }
        };
    }

    /** Tables without masks and with the same columns, end to end. */
    static Table concatenate(Scheduler scheduler, List<Table> batches) {
        int cells = MemoryBudget.require(batches.stream().mapToLong(Table::size).sum(), 1);
        Table first = batches.get(0);
        return batches.size() == 1
                ? first
                : TableCopies.columns(
                        scheduler, cells, first.columns().keySet(), name -> Concatenation.of(scheduler, batches, name));
    }

    /** All the cells as one table. */
    default Table collect(Scheduler scheduler) {
        List<Table> batches = new ArrayList<>();
        run(batch -> batches.add(TableCopies.compact(scheduler, batch)));
        return concatenate(scheduler, batches);
    }
}
