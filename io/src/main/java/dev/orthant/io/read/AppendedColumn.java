package dev.orthant.io.read;

import dev.orthant.io.field.ColumnFields;
import dev.orthant.io.field.FieldBuffer;
import dev.orthant.io.field.RawColumn;
import dev.orthant.io.field.Segment;
import dev.orthant.io.infer.FileColumn;
import dev.orthant.io.infer.FileColumn.Origin;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** One column of several files. In each it is the file's own, one value throughout, or null. */
final class AppendedColumn {
    /** A run of one value is so many fields, used again and again. */
    private static final int REPEATED_FIELDS = 4096;

    final String name;
    private final List<RawTable> tables;
    private final Map<Integer, FileColumn> own = new LinkedHashMap<>();
    private final Map<Integer, String> constants = new HashMap<>();
    private final Set<Origin> origins = EnumSet.noneOf(Origin.class);

    AppendedColumn(String name, List<RawTable> tables) {
        this.name = name;
        this.tables = tables;
    }

    void put(int file, FileColumn column) {
        own.put(file, column);
        origins.add(column.origin());
    }

    /** An empty value is null. */
    void fill(int file, String value, Origin origin) {
        constants.put(file, value);
        origins.add(origin);
    }

    boolean isIn(int file) {
        return own.containsKey(file) || constants.containsKey(file);
    }

    /** The fields of a file whose format does not say what they are. */
    Stream<String> untypedSpellings(int file) {
        FileColumn column = own.get(file);
        return column == null || column.origin() != Origin.UNTYPED
                ? Stream.empty()
                : column.fields().spellings();
    }

    /** In memory it is a single part. Otherwise it has the parts of each file. */
    FileColumn joined(boolean inMemory) {
        List<Supplier<RawColumn>> parts = new ArrayList<>();
        List<Segment> segments = new ArrayList<>();
        for (int file = 0; file < tables.size(); file++) {
            List<Integer> sizes = tables.get(file).partSizes();
            for (int part = 0; part < sizes.size(); part++) {
                Supplier<RawColumn> reader = reader(file, part, sizes.get(part), inMemory);
                if (inMemory) {
                    segments.addAll(reader.get().segments());
                } else {
                    parts.add(reader);
                }
            }
        }
        Origin origin = origins.contains(Origin.NUMBERS)
                ? Origin.NUMBERS
                : origins.contains(Origin.UNTYPED) ? Origin.UNTYPED : Origin.STRINGS;
        FileColumn joined = new FileColumn(
                name, inMemory ? ColumnFields.of(new RawColumn(segments)) : new ColumnFields(parts, false), origin);
        return own.values().stream()
                .flatMap(column -> column.failure().stream())
                .findFirst()
                .map(joined::failing)
                .orElse(joined);
    }

    private Supplier<RawColumn> reader(int file, int part, int rows, boolean inMemory) {
        FileColumn column = own.get(file);
        if (column == null) {
            return () -> repeated(constants.getOrDefault(file, ""), rows);
        }
        // Whoever reads a part that is on disk may change it, and so must get a copy of one that is in memory.
        ColumnFields fields = column.fields();
        return fields.isInMemory() && !inMemory
                ? () -> new RawColumn(fields.part(part).segments())
                : () -> fields.part(part);
    }

    private static RawColumn repeated(String value, int rows) {
        FieldBuffer buffer = new FieldBuffer(false, false, field -> false);
        if (value.isEmpty()) {
            return new RawColumn(List.of(buffer.nulls(rows)));
        }
        List<Segment> segments = new ArrayList<>();
        if (rows >= REPEATED_FIELDS) {
            segments.addAll(Collections.nCopies(rows / REPEATED_FIELDS, run(buffer, value, REPEATED_FIELDS)));
        }
        segments.add(run(buffer, value, rows % REPEATED_FIELDS));
        return new RawColumn(segments);
    }

    private static Segment run(FieldBuffer buffer, String value, int rows) {
        for (int row = 0; row < rows; row++) {
            buffer.add(value, true);
        }
        return buffer.seal();
    }
}
