package dev.orthant.io.read;

import dev.orthant.algebra.value.Names;
import dev.orthant.io.infer.Conventions;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The stripped fields of a row that is not empty, as the search for the table sees them. */
final class TextRow {
    final List<String> fields;
    final long line;

    /** Whether an empty row is directly above it. */
    final boolean setOff;

    /** Whether a space follows a delimiter, as it does a comma in a sentence. */
    final boolean prose;

    private final @Nullable CellKind[] kinds;

    TextRow(List<String> fields, long line, boolean setOff, boolean prose) {
        this.fields = fields;
        this.line = line;
        this.setOff = setOff;
        this.prose = prose;
        kinds = new CellKind[fields.size()];
    }

    /** The number of fields up to the last that is not empty. */
    static int extent(List<String> fields) {
        int extent = fields.size();
        while (extent > 0 && fields.get(extent - 1).isEmpty()) {
            extent--;
        }
        return extent;
    }

    int extent() {
        return extent(fields);
    }

    String field(int column) {
        return column < fields.size() ? fields.get(column) : "";
    }

    boolean has(int column) {
        return !field(column).isEmpty();
    }

    CellKind kind(int column) {
        if (!has(column)) {
            return CellKind.EMPTY;
        }
        CellKind known = kinds[column];
        CellKind kind = known == null ? CellKind.of(fields.get(column)) : known;
        kinds[column] = kind;
        return kind;
    }

    /** The columns that are not empty. */
    IntStream columns() {
        return IntStream.range(0, fields.size()).filter(this::has);
    }

    int filled() {
        int filled = 0;
        for (String field : fields) {
            filled += field.isEmpty() ? 0 : 1;
        }
        return filled;
    }

    int firstColumn() {
        return columns().findFirst().orElse(0);
    }

    String first() {
        return field(firstColumn());
    }

    boolean hasAny(CellKind kind) {
        return columns().anyMatch(column -> kind(column) == kind);
    }

    boolean repeatsAName() {
        return columns().mapToObj(this::field).distinct().count() < filled();
    }

    boolean names(List<String> columns) {
        return !columns.isEmpty()
                && columns.stream()
                        .map(Conventions::strip)
                        .allMatch(name -> Names.match(name, fields).isPresent());
    }

    /** Counts the plain numbers and dates, except years, which often head a column. */
    long values() {
        return columns()
                .filter(column -> kind(column).isValue() && kind(column) != CellKind.YEAR)
                .filter(column -> Conventions.looksLikeData(field(column)))
                .count();
    }
}
