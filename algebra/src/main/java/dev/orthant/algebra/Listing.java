package dev.orthant.algebra;

import dev.orthant.algebra.binding.syntax.ReportClause;
import dev.orthant.algebra.column.Codes;
import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.RadixSort;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.model.Schema;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** Cells in an order, as an unmodifiable list. A cell is made when it is read, so a long listing costs little. */
public final class Listing extends AbstractList<Cell> implements RandomAccess {
    private final Schema schema;
    private final Table table;
    private final int[] rows;

    /** The table may have more columns than the schema shows. */
    Listing(Schema schema, Table table, int[] rows) {
        this.schema = schema;
        this.table = table;
        this.rows = rows;
    }

    public Schema schema() {
        return schema;
    }

    @Override
    public int size() {
        return rows.length;
    }

    @Override
    public Cell get(int index) {
        List<String> columns = schema.columns();
        int row = rows[Objects.checkIndex(index, rows.length)];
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

    Listing apply(ReportClause clause) {
        if (clause instanceof ReportClause.Limit limit) {
            return new Listing(schema, table, Arrays.copyOf(rows, (int) Math.min(limit.count(), rows.length)));
        }
        List<Codes> keys = new ArrayList<>();
        for (ReportClause.Key key : ((ReportClause.Sort) clause).keys()) {
            KeyVector values = table.column(key.column()).keys();
            keys.add(key.descending() ? values.descending() : values.codes());
        }
        schema.dimensions()
                .forEach(dimension -> keys.add(table.column(dimension).keys().codes()));
        return new Listing(schema, table, RadixSort.order(rows, keys));
    }
}
