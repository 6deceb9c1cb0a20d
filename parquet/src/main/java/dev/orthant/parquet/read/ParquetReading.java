package dev.orthant.parquet.read;

import dev.orthant.algebra.Column;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.binding.Binder;
import dev.orthant.algebra.file.SpillBudget;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.io.read.FileSet;
import dev.orthant.io.read.LoadRequest;
import dev.orthant.io.read.ParquetFormat;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** The service through which {@code DataFile} reads Parquet. */
public final class ParquetReading implements ParquetFormat {
    public ParquetReading() {}

    @Override
    public Query query(FileSet files, LoadRequest request, BiConsumer<Long, Long> progress) {
        ParquetLoad load = new ParquetLoad(files, request);
        long bytes =
                load.footers.stream().mapToLong(footer -> footer.file().size()).sum();
        progress.accept(bytes, bytes);
        return query(load.source(SpillBudget.standard()), request);
    }

    /** The source with the declared types and dimensions. */
    static Query query(ParquetSource source, LoadRequest request) {
        Query query = Internals.API.query(Binder.read(source, source.fanOut));
        for (Map.Entry<String, Type> type : request.types().entrySet()) {
            if (!source.settles(type.getKey(), type.getValue())) {
                query = query.derive(
                        Columns.column(type.getKey()).cast(type.getValue()).as(type.getKey()));
            }
        }
        return request.dimensions()
                .filter(names -> !names.equals(source.heading().schema().dimensions()))
                .map(names -> names.stream().map(Columns::column).toArray(Column<?>[]::new))
                .map(query::dimensions)
                .orElse(query);
    }

    @Override
    public Outline outline(FileSet files, LoadRequest request) {
        ParquetLoad load = new ParquetLoad(files, request);
        ParquetSource source = load.source(SpillBudget.standard());
        Query query = query(source, request);
        Map<String, String> notes = new HashMap<>();
        List<String> columns = new ArrayList<>(query.schema().columns());
        for (String name : source.heading().names()) {
            LoadedColumn column = source.column(name);
            column.obstacle().ifPresent(obstacle -> notes.put(name, obstacle.toString()));
            if (column.parts().get(0) instanceof ColumnPart.RowNumbers) {
                columns.remove(name);
            }
        }
        Map<String, String> detected = new LinkedHashMap<>();
        detected.put("format", "Parquet");
        if (load.footers.size() > 1) {
            detected.put("files", Spelling.count(load.footers.size()));
        }
        detected.put("row groups", Spelling.count(source.groups.size()));
        if (!load.footers.get(0).writer().isEmpty()) {
            detected.put("written by", load.footers.get(0).writer());
        }
        if (columns.containsAll(query.schema().dimensions())) {
            detected.put("dimensions", String.join(", ", query.schema().dimensions()));
        }
        return new Outline(query, source.maxCells(), columns, detected, notes);
    }
}
