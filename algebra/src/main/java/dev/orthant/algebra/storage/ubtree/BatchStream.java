package dev.orthant.algebra.storage.ubtree;

import dev.orthant.algebra.column.Concatenation;
import dev.orthant.algebra.column.MemoryBudget;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import io.vavr.control.Option;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;

/** Cells that come a piece at a time, so that they need never all be in memory. */
interface BatchStream {
    /** Hands over at least one piece, if only an empty one. */
    void run(Consumer<Table> pieces);

    /** How many distinct values the column has at most, where that is known, and else 1. */
    default long values(String column) {
        return 1;
    }

    /** Whether {@link #sweep} takes this column. */
    default boolean sweeps(String column) {
        return false;
    }

    /** Hands over the same cells in at least one slice. Those that agree on the column are in the same one. */
    default void sweep(String column, Consumer<BatchStream> slices) {
        throw new IllegalArgumentException("no axis " + column);
    }

    /**
     * Each piece after some work on it.
     *
     * @param origins for a column of the result, the one here that it is a copy of
     */
    default BatchStream map(BiConsumer<Table, Consumer<Table>> work, Function<String, Option<String>> origins) {
        BatchStream input = this;
        return new BatchStream() {
            @Override
            public void run(Consumer<Table> pieces) {
                input.run(piece -> work.accept(piece, pieces));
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
    static Table concatenate(Scheduler scheduler, List<Table> pieces) {
        long cells = pieces.stream().mapToLong(Table::size).sum();
        MemoryBudget.require(BigInteger.valueOf(cells), 1);
        return pieces.size() == 1
                ? pieces.get(0)
                : scheduler.columns(
                        (int) cells,
                        pieces.get(0).columns().keySet(),
                        name -> Concatenation.of(
                                pieces.stream().map(piece -> piece.column(name)).toList()));
    }

    default Table collect(Scheduler scheduler) {
        List<Table> pieces = new ArrayList<>();
        run(piece -> pieces.add(scheduler.compact(piece)));
        return concatenate(scheduler, pieces);
    }
}
