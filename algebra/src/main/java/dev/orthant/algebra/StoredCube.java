package dev.orthant.algebra;

import dev.orthant.algebra.binding.Binder;
import dev.orthant.algebra.binding.ResultOrders;
import dev.orthant.algebra.binding.syntax.BoundPlan;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.engine.streaming.StreamingExecution;
import dev.orthant.algebra.file.SpillBudget;
import dev.orthant.algebra.model.Schema;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Plan;
import dev.orthant.algebra.plan.Plans;
import dev.orthant.algebra.plan.Scan;
import dev.orthant.algebra.plan.Selection;
import dev.orthant.algebra.plan.expression.Expressions;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.storage.ubtree.CubeWriter;
import dev.orthant.algebra.storage.ubtree.SortedScan;
import dev.orthant.algebra.storage.ubtree.StoredSource;
import dev.orthant.algebra.storage.ubtree.UbTree;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * A cube in an {@code .ocube} file, which may be far larger than the heap. A query reads only the regions that its
 * restrictions meet and only the columns that it needs, and merges in bounded memory.
 *
 * <pre>{@code
 * StoredCube.save(facts, Path.of("sales.ocube"), product, date);
 * try (StoredCube sales = StoredCube.open(Path.of("sales.ocube"))) {
 *     Cube totals = sales.query().where(year(date).eq(1995)).by(product).aggregate(sum(amount).as(total)).run();
 * }
 * }</pre>
 *
 * <p>It is the file as it was when it was opened, whatever is saved under that name later. Threads may share it.
 */
public final class StoredCube implements AutoCloseable {
    private static final String EXTENSION = ".ocube";

    private final StoredSource source;

    private StoredCube(StoredSource source) {
        this.source = source;
    }

    /** Reads the schema, and no cells. The file stays open until this is closed, or it and its queries are dropped. */
    public static StoredCube open(Path file) {
        return open(file, file.toString());
    }

    /** The same, with the name that messages and {@link Query#toScript} give the file. */
    public static StoredCube open(Path file, String name) {
        String stem = name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
        if (stem.length() > EXTENSION.length() && stem.toLowerCase(Locale.ROOT).endsWith(EXTENSION)) {
            stem = stem.substring(0, stem.length() - EXTENSION.length());
        }
        return new StoredCube(new StoredSource(stem, name, UbTree.open(file, name), SpillBudget.standard()));
    }

    /**
     * Runs a query in memory and saves its cells, a batch at a time where they come from a stored cube or a large file.
     * The old file is replaced only once the new one is complete.
     *
     * @param order the columns that later queries will restrict, members or dimensions; by default the dimensions
     */
    public static void save(Query query, Path file, Column<?>... order) {
        save(query, Engine.memory(), file, order);
    }

    /**
     * The same, on an engine. Any but the memory engine gives its result as a whole, so a query of more stored cells
     * than fit runs on the memory engine instead.
     */
    public static void save(Query query, Engine engine, Path file, Column<?>... order) {
        BoundPlan bound = query.pipeline.bound();
        List<String> axes = CubeWriter.order(
                bound.heading(), Stream.of(order).map(Column::name).toList());
        CubeWriter.save(file, bound.heading(), bound.fanOut(), axes, batches -> pieces(query, engine, batches));
    }

    /** Gives the result's cells to the consumer, and then returns its heading. */
    static Heading pieces(Query query, Engine engine, Consumer<Table> batches) {
        if (engine instanceof MemoryEngine memory) {
            ResultOrders orders = new ResultOrders(query.pipeline.plan().heading());
            memory.pieces(query, cells -> batches.accept(orders.collect(cells)));
            return orders.heading();
        } else if (Plans.nodes(query.written()).exists(StreamingExecution::exceedsBudget)) {
            return pieces(query, Engine.memory(), batches);
        }
        Cube cube = query.run(engine);
        batches.accept(cube.table);
        return cube.heading;
    }

    /**
     * The same open file, with another memory budget for its queries. The defaults are a tenth of the heap and
     * {@code java.io.tmpdir}.
     *
     * @param bytes about how much heap each stage of a query works in; a few stages run at once
     * @param folder where a query spills what does not fit, in files that the system removes
     */
    public StoredCube within(long bytes, Path folder) {
        if (bytes < 1) {
            throw new IllegalArgumentException("A query needs at least one byte to work in, not " + bytes + ".");
        }
        return new StoredCube(
                new StoredSource(source.name(), source.path(), source.tree(), new SpillBudget(bytes, folder)));
    }

    public Schema schema() {
        return source.heading().schema();
    }

    /** The number of cells. */
    public long size() {
        return source.tree().cells();
    }

    /** The columns by whose Z-address the cells are ordered. */
    public List<String> order() {
        return source.tree().order();
    }

    /** Starts a query. */
    public Query query() {
        return new Query(Binder.read(source, source.tree().fanOut()));
    }

    /** All cells, in the order of one column. See {@link #inOrderOf(Column, Expression)}. */
    public Stream<Cell> inOrderOf(Column<?> column) {
        return inOrderOf(column, Expressions.TRUE);
    }

    /**
     * The cells that satisfy a condition, in the usual order of one of the columns of {@link #order}, whatever order is declared for it. This is the
     * Tetris algorithm: each page is read once, and only the current slice is held. Close a stream that is left early.
     */
    public Stream<Cell> inOrderOf(Column<?> column, Expression<Boolean> condition) {
        io.vavr.collection.List<TypedExpression> filters = Arguments.none();
        Plan node = query().where(condition).pipeline.plan();
        while (node instanceof Selection selection) {
            filters = filters.prepend(selection.condition());
            node = node.inputs().head();
        }
        if (!(node instanceof Scan)) {
            throw ErrorCode.INVALID_ARGUMENT.error(
                    "The condition of `inOrderOf` looks at its own cell only, and spells columns as the file does.",
                    "Save the result of a query for anything else.");
        }
        return inOrderOf(column, Expressions.and(filters));
    }

    private Stream<Cell> inOrderOf(Column<?> column, TypedExpression condition) {
        String axis = CubeWriter.order(source.heading(), List.of(column.name())).get(0);
        if (!order().contains(axis)) {
            String message = "This cube is not ordered by " + Spelling.quoted(axis) + ".";
            throw ErrorCode.INVALID_ARGUMENT.about(axis, message, "Save it with that column in its order.");
        }
        Schema schema = schema();
        SortedScan slices = new SortedScan(source, axis, condition);
        Iterator<Cell> cells =
                io.vavr.collection.Iterator.ofAll(slices).flatMap(slice -> new RowCells(schema, slice, slice.rows()));
        return StreamSupport.stream(Spliterators.spliteratorUnknownSize(cells, Spliterator.ORDERED), false)
                .onClose(slices::close);
    }

    /** Closes the file. Its queries cannot run afterwards, but their results stay. */
    @Override
    public void close() {
        source.tree().close();
    }
}
