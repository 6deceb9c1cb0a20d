package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.sqlgen.dialect.Dialect;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;

/**
 * Where a statement finds the cells of a source.
 *
 * @param path the parts of the table's name
 * @param columns by their names in the plan; the row number of raw facts is missing if the table does not store it
 * @param listed the cells, if they are to be written into the statement
 * @param rows about how many it has, if the database keeps count
 */
public record TableReference(
        List<String> path, Map<String, TableColumn> columns, Option<Table> listed, Option<Long> rows) {
    /** A table that Orthant fills with these cells, or writes into the statement. */
    public static TableReference filled(
            String name, List<Attribute> columns, Table cells, boolean listed, Dialect dialect) {
        Aliases names = new Aliases();
        Map<String, TableColumn> stored =
                columns.toLinkedMap(Attribute::name, column -> TableColumn.filled(column, cells, names, dialect));
        return new TableReference(List.of(name), stored, Option.when(listed, cells), Option.none());
    }
}
