package dev.orthant.algebra;

import dev.orthant.algebra.binding.syntax.ReportClause;
import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.RowSorter;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.SortColumn;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.TopN;
import dev.orthant.algebra.model.Schema;
import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Cells in an order, as an unmodifiable list. A cell is made when it is read, so a long listing costs little. */
public final class Listing extends AbstractList<Cell> implements RandomAccess {
    private final Schema schema;
    private final Table table;
    private final Scheduler scheduler;

    /** What the cells are sorted by before their coordinates. */
    private final List<SortColumn> keys;

    /** The rows in order, sorted on first use. */
    private volatile int @Nullable [] order;

    /** The table may have more columns than the schema shows. */
    Listing(Schema schema, Table table, Scheduler scheduler, List<SortColumn> keys) {
        this.schema = schema;
        this.table = table;
        this.scheduler = scheduler;
        this.keys = keys;
    }

    /** Just these rows, in this order. It takes no clause. */
    Listing(Schema schema, Table table, int[] rows) {
        this(schema, table, Scheduler.SERIAL, List.of());
        order = rows;
    }

    private List<SortColumn> allKeys() {
        return Stream.concat(keys.stream(), table.ascending(schema.dimensions()).stream())
                .toList();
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
        int[] known = order;
        return known == null ? table.cells() : known.length;
    }

    @Override
    public Cell get(int index) {
        List<String> columns = schema.columns();
        int row = rows()[Objects.checkIndex(index, size())];
        @Nullable Object[] values = new Object[columns.size()];
        for (int column = 0; column < values.length; column++) {
            values[column] = table.column(columns.get(column)).get(row);
        }
        return new Cell(schema, values);
    }

    /**
     * The cells as records, whose components are filled from the columns of their names: {@code airportName} finds
     * "Airport Name" too. Only a component of type {@code Object} can hold ALL.
     */
    public <R extends Record> List<R> toList(Class<R> type) {
        return stream().map(new RecordMaker<>(type, schema)::make).toList();
    }

    /** The same cells, with only some of their columns shown. */
    Listing showing(Schema shown) {
        return new Listing(shown, table, scheduler, keys);
    }

    Listing apply(ReportClause clause) {
        if (clause instanceof ReportClause.Limit limit) {
            TopN first = new TopN(scheduler, table, Codes.constant(table.size(), 0), limit.count());
            return limit.count() >= size() ? this : new Listing(schema, first.by(allKeys()), scheduler, keys);
        }
        List<SortColumn> sorted = ((ReportClause.Sort) clause)
                .keys()
                .map(key -> new SortColumn(table.column(key.column()), key.descending()))
                .toJavaList();
        return new Listing(schema, table, scheduler, sorted);
    }
}
