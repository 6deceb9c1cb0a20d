package dev.orthant.algebra.column;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Makes new tables, with the threads of a scheduler sharing the columns. */
public final class TableCopies {
    /** A mask is sparse if it keeps less than one row in this many. */
    private static final int SPARSE = 16;

    private TableCopies() {}

    /** These rows of each column. A negative row is null in all. */
    public static Table take(Scheduler scheduler, Table table, int[] rows) {
        Map<String, Vector> columns = table.columns();
        return columns(
                scheduler,
                rows.length,
                columns.keySet(),
                name -> table.column(name).take(scheduler, rows));
    }

    /** The same cells without a mask. */
    public static Table compact(Scheduler scheduler, Table table) {
        return table.isMasked() ? take(scheduler, table, table.rows(scheduler)) : table;
    }

    /** The table as it is, or compacted if its mask would cost the next steps more than copying its cells does. */
    public static Table compactIfSparse(Scheduler scheduler, Table table) {
        return table.cells() <= table.size() / SPARSE ? compact(scheduler, table) : table;
    }

    /** A table whose columns are computed in parallel. */
    public static Table columns(
            Scheduler scheduler, int size, Collection<String> names, Function<String, Vector> column) {
        List<String> ordered = List.copyOf(names);
        List<Vector> vectors = scheduler.map(ordered, size, column);
        Map<String, Vector> columns = new LinkedHashMap<>();
        for (int index = 0; index < ordered.size(); index++) {
            columns.put(ordered.get(index), vectors.get(index));
        }
        return Table.of(size, columns);
    }
}
