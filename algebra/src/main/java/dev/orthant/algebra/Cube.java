package dev.orthant.algebra;

import dev.orthant.algebra.binding.Binder;
import dev.orthant.algebra.binding.ResultOrders;
import dev.orthant.algebra.binding.syntax.FanOutFacts;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.Schema;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.MemorySource;
import dev.orthant.algebra.plan.Totals;
import dev.orthant.algebra.value.Casts;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Names;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.algebra.value.Types;
import dev.orthant.algebra.value.Values;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable map from positions to elements. Cubes are values: equal when their schemas and cells are.
 *
 * <pre>{@code
 * record Sale(String product, LocalDate date, BigDecimal amount) {}
 *
 * Cube totals = Cube.of(sales).query().by(rollup(product)).aggregate(sum(amount).as(total)).run();
 * Optional<BigDecimal> soap = totals.at("soap").get(total);
 * Optional<BigDecimal> everything = totals.at(ALL).get(total);
 * }</pre>
 */
public final class Cube {
    private static final int CELLS_SHOWN = 20;

    final Table table;
    final Heading heading;
    private final FanOutFacts fanOut;
    private final Schema schema;
    private final List<Diagnostic> warnings;

    private final Listing cells;

    /** The cells in the usual order of their coordinates, whatever is declared. */
    private final Listing plain;

    Cube(Heading heading, FanOutFacts fanOut, Table table) {
        this(heading, fanOut, table, Scheduler.SERIAL, List.of());
    }

    /** @param scheduler sorts the cells when they are first listed */
    Cube(Heading heading, FanOutFacts fanOut, Table table, Scheduler scheduler, List<Diagnostic> warnings) {
        this.warnings = warnings;
        this.heading = heading;
        this.fanOut = fanOut;
        this.table = table;
        this.schema = heading.schema();
        this.cells = new Listing(schema, table, scheduler, ResultOrders.of(heading));
        plain = cells.withoutOrders();
    }

    /** The result of a pipeline, given the cells of its {@link ResultOrders#runnable} plan. */
    static Cube result(Pipeline pipeline, Table cells, Scheduler scheduler) {
        ResultOrders orders = new ResultOrders(pipeline.plan().heading());
        Table shown = orders.collect(cells);
        return new Cube(orders.heading(), pipeline.bound().fanOut(), shown, scheduler, pipeline.diagnostics());
    }

    /** Raw facts: each component is a member, and the one dimension, {@code row}, counts the records from 1. */
    public static <R extends Record> Cube of(Class<R> type, Iterable<? extends R> records) {
        return RecordReader.read(type, records);
    }

    /** Raw facts from a list that has at least one record, whose class gives the columns. */
    public static Cube of(List<? extends Record> records) {
        if (records.isEmpty()) {
            throw ErrorCode.INVALID_QUERY.error(
                    "An empty list does not show what its columns are.", "Use Cube.of(recordClass, list).");
        }
        return RecordReader.read(records.get(0).getClass(), records);
    }

    public static CubeBuilder builder() {
        return new CubeBuilder();
    }

    public Schema schema() {
        return schema;
    }

    /** Those of the query that computed it. They are no part of its value, and a query on it starts without them. */
    public List<Diagnostic> warnings() {
        return warnings;
    }

    /** The number of cells. */
    public long size() {
        return table.cells();
    }

    /** The element at a position, given a value, null or {@link All#ALL} for each dimension. */
    public Element at(@Nullable Object... coordinates) {
        // A lone null arrives as no array at all.
        @Nullable Object[] position = Objects.requireNonNullElseGet(coordinates, () -> new Object[1]);
        List<String> dimensions = schema.dimensions();
        if (position.length != dimensions.size()) {
            throw ErrorCode.INVALID_ARGUMENT.error("A position of this cube has " + dimensions.size() + " coordinates ("
                    + Names.list(dimensions) + "), not " + position.length + ".");
        }
        @Nullable Object[] wanted = new Object[position.length];
        Arrays.setAll(wanted, index -> coordinate(dimensions.get(index), Values.fromJava(position[index])));

        int found = Collections.binarySearch(plain, new Cell(schema, wanted), Cube::compare);
        return found < 0 ? Element.ZERO : plain.get(found).element();
    }

    /** The value in a form that compares with those of the dimension. */
    private @Nullable Object coordinate(String dimension, @Nullable Object value) {
        Type type = schema.type(dimension);
        Type.Kind kind = Types.of(value).kind();
        if (!Types.widens(kind, type.kind()) && type.kind() != Type.Kind.NULL) {
            throw ErrorCode.TYPE_MISMATCH.error("The dimension " + Spelling.quoted(dimension) + " is " + type.kind()
                    + ", but " + Spelling.literal(value) + " is " + kind + ".");
        }
        boolean comparable = kind == type.kind() || type.kind() == Type.Kind.NULL;
        return comparable ? value : Casts.cast(value, Types.ofKind(type.kind()));
    }

    private static int compare(Cell first, Cell second) {
        int order = 0;
        for (int index = 0; order == 0 && index < first.position().size(); index++) {
            order = Values.compare(first.values().get(index), second.values().get(index));
        }
        return order;
    }

    /** The values that some cell has on this dimension, in coordinate order, without null and ALL. */
    public <T> List<T> domain(Column<T> dimension) {
        // Dimensions with totals stay, since no step may merge those away.
        String name = Names.require("column", dimension.name(), schema.columns());
        Key[] keys = heading.dimensions()
                .filter(other -> other.totals() != Totals.NEVER && !other.name().equals(name))
                .<Key>map(other -> Columns.column(other.name()))
                .prepend(dimension)
                .toJavaArray(Key[]::new);
        Query present = query().restrict(dimension.isNotNull().and(dimension.isNotAll()));
        return present.by(keys).aggregate().run().stream()
                .map(cell -> cell.require(dimension))
                .distinct()
                .toList();
    }

    /** The cells in coordinate order: values ascending or as declared, then null, then ALL. */
    public Listing cells() {
        return cells;
    }

    public Stream<Cell> stream() {
        return cells().stream();
    }

    /** The cells as records. See {@link Listing#toList}. */
    public <R extends Record> List<R> toList(Class<R> type) {
        return cells().toList(type);
    }

    /** Starts a query. */
    public Query query() {
        return query("cube");
    }

    /** Starts a query, in whose plan the cube has this name. */
    public Query query(String name) {
        return new Query(Binder.read(new MemorySource(name, heading, table), fanOut));
    }

    /** Writes the cube to a file that {@link StoredCube#open} reads. See {@link StoredCube#save}. */
    public void save(Path file, Column<?>... order) {
        StoredCube.save(query(), file, order);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Cube cube
                && schema.equals(cube.schema)
                && size() == cube.size()
                && plain.equals(cube.plain);
    }

    @Override
    public int hashCode() {
        return 31 * schema.hashCode() + plain.hashCode();
    }

    /** The schema and the first cells. */
    @Override
    public String toString() {
        String rest = size() > CELLS_SHOWN ? "\n  ... " + Spelling.count(size()) + " cells in all" : "";
        return stream()
                .limit(CELLS_SHOWN)
                .map(cell -> "\n  " + cell)
                .collect(Collectors.joining("", schema.toString(), rest));
    }
}
