package dev.orthant.io.read;

import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.io.field.ColumnFields;
import dev.orthant.io.field.FilePositions;
import dev.orthant.io.infer.FileColumn;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A file as its reader hands it over.
 *
 * @param columns each with an empty name if the header gives none
 * @param partSizes the rows in each part, a run of rows that fits in memory; a file in memory is one part
 * @param headerLine 0 if there is no header
 * @param detected what the reader found out, in the order to show it
 * @param remarks what the reader noticed beside the fields
 */
record RawTable(
        List<FileColumn> columns,
        List<Integer> partSizes,
        long headerLine,
        FilePositions places,
        Map<String, String> detected,
        Remarks remarks) {
    RawTable(
            List<FileColumn> columns,
            List<Integer> partSizes,
            long headerLine,
            FilePositions places,
            Map<String, String> detected) {
        this(columns, partSizes, headerLine, places, detected, Remarks.NONE);
    }

    RawTable with(Remarks others) {
        return new RawTable(columns, partSizes, headerLine, places, detected, others);
    }

    /** The same file with other fields. */
    RawTable with(List<FileColumn> others, List<Integer> sizes) {
        return new RawTable(others, sizes, headerLine, places, detected, remarks);
    }

    /** A warning that has a subject is about that column alone. */
    RawTable warning(Diagnostic warning) {
        List<Diagnostic> more =
                Stream.concat(remarks.warnings().stream(), Stream.of(warning)).toList();
        return with(new Remarks(more, remarks.headerHint(), remarks.outline()));
    }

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
