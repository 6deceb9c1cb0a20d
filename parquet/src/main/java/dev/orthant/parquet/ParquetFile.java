package dev.orthant.parquet;

import static java.util.Objects.requireNonNull;

import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Listing;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.binding.syntax.BoundPlan;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.file.AtomicReplacement;
import dev.orthant.algebra.file.SpillBudget;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.parquet.format.SavedCube;
import dev.orthant.parquet.write.RowGroupWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.concurrent.ForkJoinPool;

/**
 * Saves cubes as Parquet. {@link dev.orthant.io.DataFile} loads such a file as an equal cube, with its dimensions, its
 * totals and its declared orders. Other programs read it as a table.
 *
 * <pre>{@code
 * ParquetFile.save(totals, Path.of("totals.parquet"));
 * Cube again = DataFile.of(Path.of("totals.parquet")).read();
 * }</pre>
 *
 * <p>An old file is replaced only once the new one is complete. A save ends with a
 * {@link java.util.concurrent.CancellationException} if its thread is interrupted.
 */
public final class ParquetFile {
    private ParquetFile() {}

    /** Runs a query in memory and saves its cells, a batch at a time where they come from a large file. */
    public static void save(Query query, Path file) {
        save(query, Engine.memory(), file);
    }

    /**
     * The same, on an engine. Any but the memory engine gives its result as a whole, so a query of more cells from a file
     * than fit runs on the memory engine instead.
     */
    public static void save(Query query, Engine engine, Path file) {
        save(query, engine, file, false);
    }

    public static void save(Cube cube, Path file) {
        save(cube.query(), file);
    }

    /** Saves the cells in the order of the listing, such as that of a {@code sort}. */
    public static void save(Listing cells, Path file) {
        save(Internals.API.inOrder(cells).query(), Engine.memory(), file, true);
    }

    private static void save(Query query, Engine engine, Path file, boolean inOrder) {
        BoundPlan bound = Internals.API.pipeline(query).bound();
        Scheduler scheduler =
                new Scheduler(ForkJoinPool.commonPool(), Runtime.getRuntime().availableProcessors());
        try {
            AtomicReplacement.replace(file, out -> {
                RowGroupWriter writer = new RowGroupWriter(scheduler, bound.heading(), SpillBudget.standard(), out);
                try {
                    Heading heading = Internals.API.pieces(
                            query,
                            engine,
                            cells -> add(
                                    cells,
                                    inOrder
                                            ? cells.rows()
                                            : cells.order(
                                                    scheduler, bound.heading().dimensionNames()),
                                    writer));
                    writer.finish(new SavedCube(heading, bound.fanOut()));
                } catch (UncheckedIOException error) {
                    throw requireNonNull(error.getCause());
                }
            });
        } catch (OutOfMemoryError full) {
            throw ErrorCode.OUT_OF_MEMORY.error(
                    "Memory ran out in saving " + Spelling.escaped(file.toString()) + ".",
                    "Give Java a larger heap (-Xmx).");
        }
    }

    private static void add(Table cells, int[] rows, RowGroupWriter writer) {
        try {
            writer.add(cells, rows);
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }
}
