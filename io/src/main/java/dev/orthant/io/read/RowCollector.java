package dev.orthant.io.read;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.io.field.ColumnFields;
import dev.orthant.io.field.FieldBuffer;
import dev.orthant.io.field.FilePositions;
import dev.orthant.io.field.LineNumbers;
import dev.orthant.io.field.RawColumn;
import dev.orthant.io.field.Segment;
import dev.orthant.io.infer.FileColumn;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Collects the rows of a format that has types of its own, and whose columns may turn up late. */
final class RowCollector {
    private static final int SEGMENT_FIELDS = 1 << 18;

    /** So many nulls in a row take no room. */
    private static final int LONG_GAP = 64;

    private static final Pattern THOUSANDS_OR_NOT = Pattern.compile("-?[1-9]\\d{0,2}[.,]\\d{3}");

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

        /** The first field that was typed as a text such as 1.234, and its row. */
        String doubtful = "";

        int doubtfulRow;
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

    private final LoadRequest request;
    private final LineNumbers lines = new LineNumbers();
    private final FilePositions places;
    private final Runnable tick;
    private final List<Growing> columns = new ArrayList<>();
    private int unsealed;

    RowCollector(LoadRequest request, String unit, Runnable tick) {
        this.request = request;
        this.places = new FilePositions(request.file(), unit, lines::of);
        this.tick = tick;
    }

    int width() {
        return columns.size();
    }

    /** Adds one of these columns, and gives its number. */
    int addColumn(String name, Iterable<String> names) {
        if (columns.size() == FileLimits.COLUMNS) {
            throw FileLimits.columns(request.file() + ": ");
        }
        columns.add(new Growing(name, request.buffer(name, names)));
        return columns.size() - 1;
    }

    void startRow(long line) {
        FileLimits.checkRows(lines.size() + 1L, request.file());
        lines.add(line);
        if (++unsealed > SEGMENT_FIELDS) {
            columns.forEach(column -> column.segments.add(column.buffer.seal()));
            unsealed = 0;
            tick.run();
        }
    }

    /** Whether the current row has a field in this column already. */
    boolean isSet(int column) {
        return columns.get(column).size == lines.size();
    }

    /** A field of the current row. One that is never set is null. */
    void set(int index, String field, Kind kind) {
        int row = lines.size() - 1;
        if (field.length() > FileLimits.FIELD_BYTES) {
            throw FileLimits.field(places.start(row));
        }
        Growing column = columns.get(index);
        column.padTo(row);
        column.buffer.add(field, kind == Kind.STRING);
        column.size++;
        unsealed++;
        if (kind == Kind.BARE
                && column.doubtful.isEmpty()
                && THOUSANDS_OR_NOT.matcher(field).matches()) {
            column.doubtful = field;
            column.doubtfulRow = row;
        }
        if (kind == Kind.NUMBER) {
            column.origin = FileColumn.Origin.NUMBERS;
        } else if (kind == Kind.BARE
                && !field.isEmpty()
                && !field.equals("ALL")
                && column.origin == FileColumn.Origin.STRINGS) {
            column.origin = FileColumn.Origin.UNTYPED;
        }
    }

    /** The format's own numbers have a point, which says nothing of what a person typed among them. */
    private void checkMark(Growing column) {
        if (column.origin == FileColumn.Origin.NUMBERS
                && !column.doubtful.isEmpty()
                && !request.options().text(LoadOption.DECIMAL).equals(Optional.of("."))
                && request.types().entrySet().stream()
                        .noneMatch(type -> type.getKey().equalsIgnoreCase(column.name)
                                && type.getValue().equals(Type.TEXT))) {
            throw ErrorCode.INVALID_VALUE.about(
                    column.name,
                    places.start(column.doubtfulRow) + "the text " + FilePositions.shown(column.doubtful)
                            + " among the numbers of "
                            + Spelling.quoted(column.name)
                            + " is ambiguous.",
                    "Make it a number in the file or, if its decimal mark is the point, give the option decimal = \".\".");
        }
    }

    RawTable table(long headerLine, Map<String, String> detected) {
        List<FileColumn> result = new ArrayList<>();
        for (Growing column : columns) {
            checkMark(column);
            column.padTo(lines.size());
            column.segments.add(column.buffer.seal());
            result.add(new FileColumn(column.name, ColumnFields.of(new RawColumn(column.segments)), column.origin));
        }
        return new RawTable(result, List.of(lines.size()), headerLine, places, detected);
    }
}
