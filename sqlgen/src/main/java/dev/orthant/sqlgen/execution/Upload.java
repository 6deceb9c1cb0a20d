package dev.orthant.sqlgen.execution;

import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.model.All;
import dev.orthant.algebra.model.Type;
import dev.orthant.sqlgen.translation.TableColumn;
import dev.orthant.sqlgen.translation.TableReference;
import io.vavr.collection.List;
import org.jspecify.annotations.Nullable;

/** Cells of this process, and the temporary table that is to hold them. */
public record Upload(String name, List<Upload.Column> columns, Table cells) {
    /** A column, and its value in each row of the cells, which is never ALL. */
    public record Column(String name, Type type, java.util.function.IntFunction<@Nullable Object> values) {}

    static Upload of(TableReference table, Table cells) {
        List<Column> columns = table.columns()
                .toList()
                .filter(pair -> pair._2().obstacle().isEmpty())
                .flatMap(pair -> {
                    Vector vector = cells.column(pair._1());
                    TableColumn stored = pair._2();
                    return stored.flag()
                            .map(flag -> new Column(flag, Type.INTEGER, row -> vector.get(row) == All.ALL ? 1L : 0L))
                            .toList()
                            .prepend(new Column(stored.name(), stored.type(), row -> {
                                Object value = vector.get(row);
                                return value == All.ALL ? null : value;
                            }));
                });
        return new Upload(
                table.path().last(),
                columns.isEmpty() ? List.of(new Column("cell", Type.INTEGER, row -> 1L)) : columns,
                cells);
    }
}
