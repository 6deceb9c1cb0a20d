package dev.orthant.io.read;

import dev.orthant.io.field.ColumnFields;
import dev.orthant.io.field.FilePositions;
import dev.orthant.io.infer.FileColumn;
import java.util.List;
import java.util.Map;

/**
 * A file as its reader hands it over.
 *
 * @param columns each with an empty name if the header gives none
 * @param partSizes the rows in each part, a run of rows that fits in memory; a file in memory is one part
 * @param headerLine 0 if there is no header
 * @param detected what the reader found out, in the order to show it
 */
record RawTable(
        List<FileColumn> columns,
        List<Integer> partSizes,
        long headerLine,
        FilePositions places,
        Map<String, String> detected) {
    long size() {
        return partSizes.stream().mapToLong(Integer::longValue).sum();
    }

    List<ColumnFields> fields() {
        return columns.stream().map(FileColumn::fields).toList();
    }

    boolean isInMemory() {
        return fields().stream().allMatch(ColumnFields::isInMemory);
    }
}
