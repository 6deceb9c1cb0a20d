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
import dev.orthant.io.infer.FileColumn.Origin;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Collects the rows of a format that has types of its own, and whose columns may turn up late. */
final class RowCollector {
    private static final int SEGMENT_FIELDS = 1 << 18;

    /** A longer run of nulls gets a segment of its own, which takes no memory per row. */
    private static final int LONG_NULL_RUN = 64;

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

    private static final class ColumnBuilder {
        final String name;
        final FieldBuffer buffer;
        final List<Segment> segments = new ArrayList<>();
        Origin origin = Origin.STRINGS;

        /** The first field that was typed as a text such as 1.234, and its row. */
        String ambiguous = "";

        int ambiguousRow;
        int size;

        ColumnBuilder(String name, FieldBuffer buffer) {
            this.name = name;
            this.buffer = buffer;
        }

        void padTo(int rows) {
            if (rows - size > LONG_NULL_RUN) {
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
    private final List<ColumnBuilder> columns = new ArrayList<>();
    private int unsealed;

    RowCollector(LoadRequest request, String unit, Runnable tick) {
        this.request = request;
        this.places = new FilePositions(request.file(), unit, lines::of);
        this.tick = tick;
    }

    int width() {
        return columns.size();
    }

    /** Adds a column, whose name is one of these names, and returns its index. */
    int addColumn(String name, Iterable<String> names) {
        if (columns.size() == FileLimits.COLUMNS) {
            throw FileLimits.columns(request.file() + ": ");
        }
        columns.add(new ColumnBuilder(name, request.buffer(name, names)));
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
        ColumnBuilder column = columns.get(index);
        column.padTo(row);
        column.buffer.add(field, kind == Kind.STRING);
        column.size++;
        unsealed++;
        if (kind == Kind.BARE
                && column.ambiguous.isEmpty()
                && THOUSANDS_OR_NOT.matcher(field).matches()) {
            column.ambiguous = field;
            column.ambiguousRow = row;
        }
        if (kind == Kind.NUMBER) {
            column.origin = Origin.NUMBERS;
        } else if (kind == Kind.BARE && !field.isEmpty() && !field.equals("ALL") && column.origin == Origin.STRINGS) {
            column.origin = Origin.UNTYPED;
        }
    }

    /** Refuses a text such as 1.234 among the format's own numbers, whose point does not show what a person meant. */
    private void checkMark(ColumnBuilder column) {
        if (column.origin == Origin.NUMBERS
                && !column.ambiguous.isEmpty()
                && !request.options().is(LoadOption.DECIMAL, ".")
                && request.types().entrySet().stream()
                        .noneMatch(type -> type.getKey().equalsIgnoreCase(column.name)
                                && type.getValue().equals(Type.TEXT))) {
            throw ErrorCode.INVALID_VALUE.about(
                    column.name,
                    places.start(column.ambiguousRow) + "the text " + FilePositions.shown(column.ambiguous)
                            + " among the numbers of " + Spelling.quoted(column.name) + " is ambiguous.",
                    "Make it a number in the file or, if its decimal mark is the point, give the option decimal = \".\".");
        }
    }

    RawTable table(long headerLine, Map<String, String> detected) {
        List<FileColumn> result = new ArrayList<>();
        for (ColumnBuilder column : columns) {
            checkMark(column);
            column.padTo(lines.size());
            column.segments.add(column.buffer.seal());
            result.add(new FileColumn(column.name, ColumnFields.of(new RawColumn(column.segments)), column.origin));
        }
        return new RawTable(result, List.of(lines.size()), headerLine, places, detected);
    }
}
