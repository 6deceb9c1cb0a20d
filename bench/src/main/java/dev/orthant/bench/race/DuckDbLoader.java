package dev.orthant.bench.race;

import dev.orthant.algebra.model.Type;
import dev.orthant.bench.data.GeneratedColumn;
import dev.orthant.bench.data.GeneratedTable;
import dev.orthant.bench.harness.PeerDatabase;
import dev.orthant.bench.harness.Stopwatch;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.duckdb.DuckDBColumnType;
import org.duckdb.DuckDBDataChunkWriter;
import org.duckdb.DuckDBFunctions;
import org.duckdb.DuckDBLogicalType;
import org.duckdb.DuckDBTableFunction;
import org.duckdb.DuckDBTableFunctionBindInfo;
import org.duckdb.DuckDBTableFunctionBuilder;
import org.duckdb.DuckDBTableFunctionCallInfo;
import org.duckdb.DuckDBTableFunctionInitInfo;
import org.duckdb.DuckDBWritableVector;
import org.jspecify.annotations.Nullable;

/**
 * Copies a generated table into DuckDB through a table function. The driver's appender runs a statement for each two
 * thousand rows, which takes minutes for a wide table.
 */
final class DuckDbLoader implements DuckDBTableFunction<GeneratedTable, AtomicInteger, DuckDbLoader.RowRange> {
    /** A thread takes one of DuckDB's row groups at a time, so that sorted columns keep their narrow zone maps. */
    private static final int ROW_GROUP = 122_880;

    private final GeneratedTable table;

    /** The rows that a thread has taken and not yet written. */
    static final class RowRange {
        private int next;
        private int end;
    }

    private DuckDbLoader(GeneratedTable table) {
        this.table = table;
    }

    static void load(GeneratedTable table, PeerDatabase duckdb) throws SQLException {
        String function = "generate_" + table.name();
        try (DuckDBTableFunctionBuilder builder = DuckDBFunctions.tableFunction()) {
            builder.withName(function).withFunction(new DuckDbLoader(table)).register(duckdb.connection());
        }
        duckdb.execute(table.columns().stream()
                .map(column -> column.name() + " " + column.sqlType() + (column.nullable() ? "" : " NOT NULL"))
                .collect(Collectors.joining(", ", "CREATE TABLE " + table.name() + " (", ")")));
        duckdb.execute("INSERT INTO " + table.name() + " FROM " + function + "()");
    }

    @Override
    public GeneratedTable bind(DuckDBTableFunctionBindInfo info) throws SQLException {
        for (GeneratedColumn column : table.columns()) {
            try (DuckDBLogicalType type = logicalType(column.type())) {
                info.addResultColumn(column.name(), type);
            }
        }
        return table;
    }

    private static DuckDBLogicalType logicalType(Type type) throws SQLException {
        return switch (type.kind()) {
            case BOOLEAN -> DuckDBLogicalType.of(DuckDBColumnType.BOOLEAN);
            case INTEGER, NULL -> DuckDBLogicalType.of(DuckDBColumnType.BIGINT);
            case DECIMAL -> DuckDBLogicalType.decimal(type.precision(), type.scale());
            case DOUBLE -> DuckDBLogicalType.of(DuckDBColumnType.DOUBLE);
            case TEXT -> DuckDBLogicalType.of(DuckDBColumnType.VARCHAR);
            case DATE -> DuckDBLogicalType.of(DuckDBColumnType.DATE);
            case TIMESTAMP -> DuckDBLogicalType.of(DuckDBColumnType.TIMESTAMP);
        };
    }

    @Override
    public AtomicInteger init(DuckDBTableFunctionInitInfo info) {
        info.setMaxThreads(Stopwatch.THREADS);
        return new AtomicInteger();
    }

    @Override
    public RowRange localInit(DuckDBTableFunctionInitInfo info) {
        return new RowRange();
    }

    @Override
    public long apply(DuckDBTableFunctionCallInfo info, DuckDBDataChunkWriter output) {
        RowRange range = info.getLocalInitData();
        if (range.next == range.end) {
            AtomicInteger taken = info.getInitData();
            range.next = Math.min(table.rows(), taken.getAndAdd(ROW_GROUP));
            range.end = Math.min(table.rows(), range.next + ROW_GROUP);
        }
        int count = (int) Math.min(output.capacity(), range.end - range.next);
        List<GeneratedColumn> columns = table.columns();
        for (int index = 0; index < columns.size(); index++) {
            write(columns.get(index), range.next, count, output.vector(index));
        }
        range.next += count;
        return count;
    }

    private static void write(GeneratedColumn column, int first, int count, DuckDBWritableVector vector) {
        if (column.type().equals(Type.TEXT)) {
            @Nullable String[] texts = new String[count];
            Arrays.setAll(texts, place -> (String) column.values().apply(first + place));
            vector.setStrings(0, texts);
            return;
        }
        for (int place = 0; place < count; place++) {
            Object value = column.values().apply(first + place);
            if (value == null) {
                vector.setNull(place);
            } else if (value instanceof Long number) {
                vector.setLong(place, number);
            } else if (value instanceof Double real) {
                vector.setDouble(place, real);
            } else if (value instanceof Boolean truth) {
                vector.setBoolean(place, truth);
            } else if (value instanceof BigDecimal decimal) {
                vector.setBigDecimal(place, decimal);
            } else if (value instanceof LocalDate date) {
                vector.setDate(place, date);
            } else {
                vector.setTimestamp(place, (LocalDateTime) value);
            }
        }
    }
}
