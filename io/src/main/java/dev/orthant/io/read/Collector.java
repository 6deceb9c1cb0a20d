package dev.orthant.io.read;

import dev.orthant.io.field.FieldBuffer;
import dev.orthant.io.field.Lines;
import dev.orthant.io.field.Places;
import dev.orthant.io.field.RawColumn;
import dev.orthant.io.field.Segment;
import dev.orthant.io.infer.FileColumn;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Collects the rows of a format that has types of its own, and whose columns may turn up late. */
final class Collector {
    private static final int SEGMENT_FIELDS = 1 << 18;

    /** So many nulls in a row take no room. */
    private static final int LONG_GAP = 64;

    /** How a format holds a value. */
    enum Kind {
        /** A number of the format. */
        NUMBER,
        /** As a field of a CSV file would be. */
        BARE,
        /** A string, which is no number and no total. */
        STRING
    }

    private static final class Growing {
        final String name;
        final FieldBuffer buffer;
        final List<Segment> segments = new ArrayList<>();
        FileColumn.Origin origin = FileColumn.Origin.STRINGS;
        int size;

        Growing(String name, FieldBuffer buffer) {
            this.name = name;
            this.buffer = buffer;
        }

        void padTo(int rows) {
            if (rows - size > LONG_GAP) {
                segments.add(buffer.seal());
                segments.add(buffer.nulls(rows - size));
                size = rows;
            }
            for (; size < rows; size++) {
                buffer.addNull();
            }
        }
    }

    private final Request request;
    private final Places places;
    private final Runnable tick;
    private final List<Growing> columns = new ArrayList<>();
    private int unsealed;

    Collector(Request request, String unit, Runnable tick) {
        this.request = request;
        this.places = new Places(request.file(), unit, new Lines());
        this.tick = tick;
    }

    int width() {
        return columns.size();
    }

    /** Adds one of these columns, and gives its number. */
    int addColumn(String name, Iterable<String> names) {
        if (columns.size() == Limits.COLUMNS) {
            throw Limits.columns(request.file() + ": ");
        }
        columns.add(new Growing(name, request.buffer(name, names)));
        return columns.size() - 1;
    }

    void startRow(long line) {
        Limits.checkRows(places.lines().size() + 1L, request.file());
        places.lines().add(line);
        if (++unsealed > SEGMENT_FIELDS) {
            columns.forEach(column -> column.segments.add(column.buffer.seal()));
            unsealed = 0;
            tick.run();
        }
    }

    /** Whether the current row has a field in this column already. */
    boolean isSet(int column) {
        return columns.get(column).size == places.lines().size();
    }

    /** A field of the current row. One that is never set is null. */
    void set(int index, String field, Kind kind) {
        int row = places.lines().size() - 1;
        if (field.length() > Limits.FIELD_BYTES) {
            throw Limits.field(places.file() + ", " + places.of(row) + ": ");
        }
        Growing column = columns.get(index);
        column.padTo(row);
        column.buffer.add(field, kind == Kind.STRING);
        column.size++;
        unsealed++;
        if (kind == Kind.NUMBER) {
            column.origin = FileColumn.Origin.NUMBERS;
        } else if (kind == Kind.BARE
                && !field.isEmpty()
                && !field.equals("ALL")
                && column.origin == FileColumn.Origin.STRINGS) {
            column.origin = FileColumn.Origin.UNTYPED;
        }
    }

    RawTable table(long headerLine, Map<String, String> detected) {
        List<RawTable.Column> result = new ArrayList<>();
        for (Growing column : columns) {
            column.padTo(places.lines().size());
            column.segments.add(column.buffer.seal());
            result.add(new RawTable.Column(column.name, new RawColumn(column.segments), column.origin));
        }
        return new RawTable(result, headerLine, places, detected);
    }
}
