package dev.orthant.io;

import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.internal.Internals;
import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.io.infer.TypedColumn;
import dev.orthant.io.read.FileContents;
import dev.orthant.io.read.ParquetFormat;
import dev.orthant.io.write.DisplayText;
import dev.orthant.io.write.Grid;
import dev.orthant.io.write.GridEntry;
import dev.orthant.io.write.TableWriter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What a file holds, and what was detected in reading it. {@link #toString} lays it out for a terminal. */
public final class Description {
    private static final int WIDEST_VALUE = 28;

    /**
     * One column of the file.
     *
     * @param distinct how many values it has, null aside
     * @param note why it is text, or why a load would refuse it
     */
    public record Column(
            String name,
            Type type,
            long nulls,
            long distinct,
            Optional<Object> least,
            Optional<Object> greatest,
            Optional<String> note) {}

    private final String file;
    private final long rows;
    private final Map<String, String> detected;
    private final List<Diagnostic> warnings = new ArrayList<>();
    private final List<Column> columns = new ArrayList<>();

    Description(String file, FileContents contents) {
        this.file = file;
        rows = contents.size();
        warnings.addAll(contents.warnings());
        detected = Collections.unmodifiableMap(contents.detected());
        for (int index = 0; index < contents.names().size(); index++) {
            try {
                TypedColumn column = contents.inference().column(index);
                column.checkReadable();
                warnings.addAll(column.warnings(true));
                columns.add(summary(column, column.remark()));
            } catch (DataException refusal) {
                columns.add(summary(contents.inference().asText(index), Optional.of(refusal.problem())));
            }
        }
    }

    /** Reads one column at a time. */
    Description(String file, ParquetFormat.Outline outline) {
        this.file = file;
        rows = outline.rows();
        detected = Collections.unmodifiableMap(outline.detected());
        Query query = outline.query();
        warnings.addAll(query.warnings());
        for (String name : outline.columns()) {
            Optional<String> note = Optional.ofNullable(outline.notes().get(name));
            Vector values = Vector.constant(null, Type.TEXT, 0);
            try {
                values = note.isPresent() ? values : values(query, name);
            } catch (DataException refusal) {
                if (ErrorCode.MALFORMED_FILE.matches(refusal)) {
                    throw refusal;
                }
                note = Optional.of(refusal.problem());
            }
            columns.add(summary(new Attribute(name, query.schema().type(name)), values.keys(), note));
        }
    }

    private static Vector values(Query query, String name) {
        Query narrow = query.schema().dimensions().contains(name) ? query.select() : query.select(Columns.column(name));
        return Internals.API.table(narrow.run()).column(name);
    }

    private static Column summary(TypedColumn column, Optional<String> note) {
        return summary(column.attribute(), column.vector(Scheduler.SERIAL).keys(), note);
    }

    private static Column summary(Attribute column, KeyVector keys, Optional<String> note) {
        BitSet used = new BitSet();
        long nulls = 0;
        for (int row = 0; row < keys.size(); row++) {
            int code = keys.codes().get(row);
            nulls += code == keys.nullCode() ? 1 : 0;
            used.set(code, code < keys.nullCode());
        }
        return new Column(
                column.name(),
                column.type(),
                nulls,
                used.cardinality(),
                value(keys, used.nextSetBit(0)),
                value(keys, used.length() - 1),
                note);
    }

    private static Optional<Object> value(KeyVector keys, int code) {
        return code < 0
                ? Optional.empty()
                : Optional.ofNullable(keys.dictionary().get(code));
    }

    public long rows() {
        return rows;
    }

    /** Such as "encoding" to "UTF-8", in words for people. */
    public Map<String, String> detected() {
        return detected;
    }

    /** The doubts about how the file was read, which a query that reads every column gets too. */
    public List<Diagnostic> warnings() {
        return Collections.unmodifiableList(warnings);
    }

    public List<Column> columns() {
        return Collections.unmodifiableList(columns);
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(
                file + ": " + Spelling.count(rows, "row") + ", " + Spelling.count(columns.size(), "column") + "\n");
        detected.forEach((name, value) -> text.append("  " + name + ": " + DisplayText.safe(value) + "\n"));
        List<GridEntry> header = Stream.of("column", "type", "nulls", "distinct", "least", "greatest")
                .map(GridEntry::name)
                .toList();
        List<Type> types = List.of(Type.TEXT, Type.TEXT, Type.INTEGER, Type.INTEGER, Type.TEXT, Type.TEXT);
        List<List<GridEntry>> body = columns.stream().map(Description::row).toList();
        Grid grid = new Grid("", List.of(header), body, types, 1, 5, "");
        text.append('\n').append(TableWriter.text(grid, Integer.MAX_VALUE));
        for (Column column : columns) {
            column.note().ifPresent(note -> text.append("\n" + DisplayText.safe(note) + "\n"));
        }
        warnings.forEach(warning -> text.append("\n" + DisplayText.safe(warning.toString()) + "\n"));
        return text.toString();
    }

    private static List<GridEntry> row(Column column) {
        return List.of(
                GridEntry.name(column.name()),
                GridEntry.name(column.type().toString()),
                GridEntry.value(column.nulls()),
                GridEntry.value(column.distinct()),
                extreme(column.least()),
                extreme(column.greatest()));
    }

    private static GridEntry extreme(Optional<Object> value) {
        String text = value.map(DisplayText::of).orElse("");
        return GridEntry.name(value.orElse("") instanceof String ? DisplayText.cut(text, WIDEST_VALUE) : text);
    }
}
