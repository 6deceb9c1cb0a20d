package dev.orthant.algebra;

import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.model.Schema;
import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** The cells in some rows of a table, in their order. A cell is made when it is read. */
final class RowCells extends AbstractList<Cell> implements RandomAccess {
    private final Schema schema;
    private final Table table;
    private final int[] rows;

    RowCells(Schema schema, Table table, int[] rows) {
        this.schema = schema;
        this.table = table;
        this.rows = rows;
    }

    static Cell cell(Schema schema, Table table, int row) {
        List<String> columns = schema.columns();
        @Nullable Object[] values = new Object[columns.size()];
        for (int column = 0; column < values.length; column++) {
            values[column] = table.column(columns.get(column)).get(row);
        }
        return new Cell(schema, values);
    }

    @Override
    public Cell get(int index) {
        return cell(schema, table, rows[index]);
    }

    @Override
    public int size() {
        return rows.length;
    }
}
