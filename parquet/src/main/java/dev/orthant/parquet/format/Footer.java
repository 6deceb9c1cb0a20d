package dev.orthant.parquet.format;

import static dev.orthant.parquet.format.FormatViolation.require;

import dev.orthant.algebra.column.Bytes;
import dev.orthant.algebra.file.FileErrors;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.value.ErrorCode;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;

/**
 * What the end of a file says of its columns and row groups.
 *
 * @param start where the footer starts, and so where the pages end
 * @param fields the outermost columns
 */
public record Footer(FileBytes file, long start, FileMetaData metadata, List<FieldShape> fields) {
    /** What a file starts and ends with. */
    public static final String MAGIC = "PAR1";

    private static final String ENCRYPTED_MAGIC = "PARE";
    private static final int TRAILER_BYTES = 8;

    /** It keeps the sum over all row groups and files within a {@code long}. */
    private static final long MOST_ROWS = 1L << 40;

    public static Footer read(FileBytes file) {
        String head = magic(file, 0);
        if (head.equals(ENCRYPTED_MAGIC)) {
            throw unsupported(file.name(), "is encrypted");
        } else if (!head.equals(MAGIC)) {
            throw ErrorCode.MALFORMED_FILE.error(
                    file.name() + " cannot be read as Parquet: it "
                            + (file.size() == 0 ? "is empty." : "does not start with " + MAGIC + "."),
                    file.size() == 0 ? "" : "If it has another format, name that with the option `format`.");
        }
        try {
            long end = file.size() - TRAILER_BYTES;
            require(
                    end > MAGIC.length() && magic(file, end + Integer.BYTES).equals(MAGIC),
                    "its end is missing, as if it had been cut short");
            byte[] trailer = new byte[TRAILER_BYTES];
            file.read(end, trailer, TRAILER_BYTES);
            int length = (int) Bytes.eight(trailer, 0);
            require(length > 0 && length <= end - MAGIC.length(), "it is shorter than its footer says");
            require(length < Runtime.getRuntime().maxMemory() / 4, "its footer claims more memory than Java has");
            byte[] bytes = new byte[length];
            file.read(end - length, bytes, length);
            FileMetaData metadata = new FileMetaData();
            require(ThriftBytes.decode(metadata, bytes, 0, length) >= 0, "its footer cannot be decoded");
            Footer footer = new Footer(file, end - length, metadata, FieldShapes.of(metadata.getSchema()));
            footer.checkRowGroups();
            return footer;
        } catch (FormatViolation violation) {
            throw FileErrors.damaged(file.name(), String.valueOf(violation.getMessage()));
        }
    }

    private static String magic(FileBytes file, long offset) {
        byte[] bytes = new byte[(int) Math.min(MAGIC.length(), file.size())];
        file.read(offset, bytes, bytes.length);
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }

    /** A count of rows reads no page, so the numbers that the footer repeats have to agree. */
    private void checkRowGroups() {
        List<FieldShape.Leaf> leaves =
                fields.stream().flatMap(FieldShape::leaves).toList();
        require(!leaves.isEmpty(), "it has no column");
        long total = 0;
        for (RowGroup group : metadata.getRow_groups()) {
            long rows = group.getNum_rows();
            require(rows >= 0 && rows <= MOST_ROWS - total, "a row group has an impossible number of rows");
            require(group.getColumnsSize() == leaves.size(), "a row group has other columns than the file");
            total += rows;
            for (FieldShape.Leaf leaf : leaves) {
                ColumnChunk chunk = group.getColumns().get(leaf.index());
                if (!chunk.isSetMeta_data()) {
                    require(chunk.isSetCrypto_metadata(), "a column of a row group is not described");
                    continue;
                }
                long values = chunk.getMeta_data().getNum_values();
                require(
                        leaf.repetition() > 0 ? values >= rows : values == rows,
                        "a row group and its columns disagree on the number of rows");
                require(chunk.getMeta_data().getType() == leaf.type().physical(), "a column has two types");
            }
        }
        // Some old writers leave the file's own count at 0.
        require(
                metadata.getNum_rows() == total || metadata.getNum_rows() == 0,
                "the file and its row groups disagree on the number of rows");
    }

    /** The error for a part of the format that is not read. */
    public static OrthantException unsupported(String what, String feature) {
        return ErrorCode.MALFORMED_FILE.error(
                what + " " + feature + ", which Orthant does not read.", "Write the file again without that.");
    }

    public long rows() {
        return metadata.getRow_groups().stream()
                .mapToLong(RowGroup::getNum_rows)
                .sum();
    }

    /** What is said of a leaf in a row group. Nothing is, if the column is encrypted. */
    public ColumnMetaData chunk(int group, FieldShape.Leaf leaf) {
        ColumnChunk chunk = metadata.getRow_groups().get(group).getColumns().get(leaf.index());
        return chunk.isSetMeta_data() ? chunk.getMeta_data() : new ColumnMetaData();
    }

    public String writer() {
        return metadata.isSetCreated_by() ? metadata.getCreated_by() : "";
    }
}
