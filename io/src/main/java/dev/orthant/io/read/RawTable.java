package dev.orthant.io.read;

import dev.orthant.io.field.FilePositions;
import dev.orthant.io.field.RawColumn;
import dev.orthant.io.infer.FileColumn;
import java.util.List;
import java.util.Map;

/**
 * A file as its reader hands it over.
 *
 * @param headerLine 0 if there is no header
 * @param detected what the reader found out, in the order to show it
 */
record RawTable(List<Column> columns, long headerLine, FilePositions places, Map<String, String> detected) {
    /** The name is empty if the header gives none. */
    record Column(String name, RawColumn fields, FileColumn.Origin origin) {}

    int size() {
        return places.lines().size();
    }
}
