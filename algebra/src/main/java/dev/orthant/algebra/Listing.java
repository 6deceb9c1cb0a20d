package dev.orthant.algebra;

import dev.orthant.algebra.binding.syntax.FanOutFacts;
import dev.orthant.algebra.binding.syntax.ReportClause;
import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.DictionaryEncoding;
import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.RowSorter;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.SequenceVector;
import dev.orthant.algebra.column.SortColumn;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.TopN;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Schema;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.ColumnOrder;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.plan.Totals;
import io.vavr.control.Option;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Cells in an order, as an unmodifiable list. A cell is made when it is read, so a long listing costs little. */
public final class Listing extends AbstractList<Cell> implements RandomAccess {
    private final Schema schema;
    private final Table table;
    private final Scheduler scheduler;

    /** The declared orders, by the names of their columns. */
    final io.vavr.collection.Map<String, ColumnOrder.Listed> orders;

    /** What the cells are sorted by before their coordinates. */
    private final List<ReportClause.Key> keys;

    /** The rows in order, sorted on first use. */
    private volatile int @Nullable [] order;

    /** The table may have more columns than the schema shows. */
    Listing(
            Schema schema,
            Table table,
            Scheduler scheduler,
            io.vavr.collection.Map<String, ColumnOrder.Listed> orders) {
        this(schema, table, scheduler, orders, List.of());
    }

    private Listing(
            Schema schema,
            Table table,
            Scheduler scheduler,
            io.vavr.collection.Map<String, ColumnOrder.Listed> orders,
            List<ReportClause.Key> keys) {
        this.schema = schema;
        this.table = table;
        this.scheduler = scheduler;
        this.orders = orders;
        this.keys = keys;
    }

    private List<SortColumn> allKeys() {
        List<SortColumn> columns = new ArrayList<>();
        Stream.concat(keys.stream(), schema.dimensions().stream().map(name -> new ReportClause.Key(name, false)))
                .forEach(key -> {
                    orders.get(key.column())
                            .forEach(declared ->
                                    columns.add(new SortColumn(places(key.column(), declared), key.descending())));
                    columns.add(new SortColumn(table.column(key.column()), key.descending()));
                });
        return columns;
    }

    /** The place of each cell's value. It is null for null and ALL, so those stay last in both directions. */
    private Vector places(String column, ColumnOrder.Listed declared) {
        KeyVector values = DictionaryEncoding.of(scheduler, table, table.column(column));
        ToIntFunction<@Nullable Object> place = declared.places();
        int unlisted = declared.values().size();
        int[] places = new int[values.allCode() + 1];
        Arrays.setAll(
                places,
                code -> code >= values.nullCode()
                        ? unlisted + 1
                        : Math.min(
                                unlisted, place.applyAsInt(values.dictionary().get(code))));
        return new KeyVector(
                values.codes().translate(places, unlisted + 2), new SequenceVector(Type.INTEGER, 0, unlisted + 1));
    }

    private int[] rows() {
        int[] known = order;
        if (known == null) {
            known = new RowSorter(scheduler, table).by(allKeys()).rows();
            order = known;
        }
        return known;
    }

    public Schema schema() {
        return schema;
    }

    @Override
    public int size() {
        return table.cells();
    }

    @Override
    public Cell get(int index) {
        return RowCells.cell(schema, table, rows()[Objects.checkIndex(index, size())]);
    }

    /**
     * The cells as records, whose components are filled from the columns of their names: {@code airportName} finds
     * "Airport Name" too. Only a component of type {@code Object} can hold ALL.
     */
    public <R extends Record> List<R> toList(Class<R> type) {
        return stream().map(new RecordMaker<>(type, schema)::make).toList();
    }

    /** These cells as a cube. It keeps declared orders, but not the order of a {@code sort}. */
    public Cube toCube() {
        return cube(table.select(schema.columns()).compact());
    }

    /** The same cube, with the rows of its table in this order. */
    Cube inOrder() {
        return cube(table.select(schema.columns()).take(rows()));
    }

    private Cube cube(Table cells) {
        io.vavr.collection.List<Attribute> columns = io.vavr.collection.List.ofAll(schema.columns())
                .map(name -> new Attribute(name, schema.type(name), Totals.NEVER, Option.narrow(orders.get(name))));
        int dimensions = schema.dimensions().size();
        Heading heading = new Heading(
                columns.take(dimensions).map(dimension -> dimension.withTotals(totals(cells.column(dimension.name())))),
                columns.drop(dimensions));
        return new Cube(heading, FanOutFacts.NONE, cells);
    }

    /** Taken from the cells, since a limit may have left no totals, or only totals. */
    private static Totals totals(Vector coordinates) {
        long totals = !coordinates.statistics().nullable()
                ? 0
                : IntStream.range(0, coordinates.size())
                        .filter(row -> coordinates.get(row) == All.ALL)
                        .count();
        return totals == 0 ? Totals.NEVER : totals == coordinates.size() ? Totals.ALWAYS : Totals.SOMETIMES;
    }

    /** The same cells, with only some of their columns shown. */
    Listing showing(Schema shown) {
        return new Listing(shown, table, scheduler, orders, keys);
    }

    Listing withoutOrders() {
        return orders.isEmpty()
                ? this
                : new Listing(schema, table, scheduler, io.vavr.collection.HashMap.empty(), keys);
    }

    Listing apply(ReportClause clause) {
        if (clause instanceof ReportClause.Limit limit) {
            TopN first = new TopN(scheduler, table, Codes.constant(table.size(), 0), limit.count());
            return limit.count() >= size() ? this : new Listing(schema, first.by(allKeys()), scheduler, orders, keys);
        }
        return new Listing(
                schema,
                table,
                scheduler,
                orders,
                ((ReportClause.Sort) clause).keys().asJava());
    }
}
