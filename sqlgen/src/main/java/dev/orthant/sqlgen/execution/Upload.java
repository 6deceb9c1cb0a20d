package dev.orthant.sqlgen.execution;

import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Type;
import dev.orthant.sqlgen.translation.TableColumn;
import dev.orthant.sqlgen.translation.TableReference;
import io.vavr.collection.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Cells of this process, and the temporary table that is to hold them. */
public record Upload(String name, List<Upload.Column> columns, Table cells) {
    /** A column, and its value in each row of the cells, which is never ALL. */
    public record Column(String name, Type type, IntFunction<@Nullable Object> values) {}

    static Upload of(TableReference table, Table cells) {
        List<Column> columns = table.columns()
                .filterValues(stored -> stored.obstacle().isEmpty())
                .toList()
                .flatMap(pair -> columns(pair._2(), cells.column(pair._1())));
        Column placeholder = new Column("cell", Type.INTEGER, row -> 1L);
        return new Upload(table.path().last(), columns.isEmpty() ? List.of(placeholder) : columns, cells);
    }

    /** The column of the values, and that of the flag for ALL if there is one. */
    private static List<Column> columns(TableColumn stored, Vector vector) {
        Column values = new Column(stored.name(), stored.type(), row -> {
            Object value = vector.get(row);
            return value == All.ALL ? null : value;
        });
        IntFunction<@Nullable Object> isAll = row -> vector.get(row) == All.ALL ? 1L : 0L;
        return List.of(values).appendAll(stored.flag().map(flag -> new Column(flag, Type.INTEGER, isAll)));
    }
}
