package dev.orthant.parquet.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Scheduler;
import dev.orthant.algebra.column.SequenceVector;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.TableCopies;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.engine.streaming.BatchStream;
import dev.orthant.algebra.file.SpillBudget;
import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Heading;
import dev.orthant.algebra.value.Names;
import dev.orthant.parquet.format.Footer;
import dev.orthant.parquet.format.SavedCube;
import dev.orthant.parquet.format.ThriftBytes;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnOrder;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TypeDefinedOrder;

/** Writes cells as a Parquet file, and holds only those of one row group. */
public final class RowGroupWriter {
    /** Few enough that a condition skips much of a sorted file, and enough for a dictionary to pay. */
    private static final int GROUP_ROWS = 60 * Rows.BATCH;

    /** How many rows of a batch show how long its texts are. */
    private static final int SAMPLE = 64;

    private final Scheduler scheduler;
    private final Heading heading;
    private final SpillBudget budget;
    private final OutputStream out;
    private final List<SchemaElement> columns = new ArrayList<>();
    private final List<RowGroup> groups = new ArrayList<>();
    private final List<Table> waiting = new ArrayList<>();
    private int waitingRows;
    private long offset;

    public RowGroupWriter(Scheduler scheduler, Heading heading, SpillBudget budget, OutputStream out)
            throws IOException {
        this.scheduler = scheduler;
        this.heading = heading;
        this.budget = budget;
        this.out = out;
        Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (Attribute column : heading.columns()) {
            columns.add(StoredType.of(column.name(), column.type()));
            taken.add(column.name());
        }
        for (String dimension : SavedCube.flagged(heading)) {
            columns.add(StoredType.of(Names.claim(dimension + "_is_all", taken), Type.BOOLEAN));
        }
        if (columns.isEmpty()) {
            // Other readers refuse a file without a column.
            columns.add(StoredType.of("cell", Type.NULL));
        }
        write(Footer.MAGIC.getBytes(UTF_8));
    }

    /** Appends these rows of a table. */
    public void add(Table cells, int[] rows) throws IOException {
        Table shown = cells.select(heading.names());
        int most = Math.min(GROUP_ROWS, budget.cells(columns.size(), textBytes(shown, rows)));
        for (int first = 0, count; first < rows.length; first += count) {
            count = Math.min(rows.length - first, Math.max(1, most - waitingRows));
            waiting.add(TableCopies.take(scheduler, shown, Arrays.copyOfRange(rows, first, first + count)));
            waitingRows += count;
            if (waitingRows >= most) {
                flush();
            }
        }
    }

    private static long textBytes(Table cells, int[] rows) {
        long length = 0;
        int count = Math.min(SAMPLE, rows.length);
        for (Vector column : cells.columns().values()) {
            for (int index = 0; index < count && column.type().equals(Type.TEXT); index++) {
                length += column.get(rows[index * (rows.length / count)]) instanceof String text ? text.length() : 0;
            }
        }
        return length / Math.max(1, count);
    }

    private void flush() throws IOException {
        if (waitingRows == 0) {
            return;
        }
        Table cells = BatchStream.concatenate(scheduler, waiting);
        waiting.clear();
        waitingRows = 0;
        List<Vector> vectors = heading.names().map(cells::column).toJavaList();
        SavedCube.flagged(heading).forEach(name -> vectors.add(flags(cells.column(name))));
        if (vectors.isEmpty()) {
            vectors.add(Vector.constant(null, Type.NULL, cells.size()));
        }
        RowGroup group = new RowGroup(new ArrayList<>(), 0, cells.size()).setFile_offset(offset);
        for (ChunkEncoder chunk : scheduler.map(
                columns.size(), cells.size(), index -> new ChunkEncoder(columns.get(index), vectors.get(index)))) {
            ColumnChunk described = chunk.describe(offset);
            group.addToColumns(described);
            group.setTotal_byte_size(
                    group.getTotal_byte_size() + described.getMeta_data().getTotal_uncompressed_size());
            chunk.pages.writeTo(out);
            offset += chunk.pages.size();
        }
        groups.add(group.setTotal_compressed_size(offset - group.getFile_offset()));
    }

    private static Vector flags(Vector coordinates) {
        if (!(coordinates instanceof KeyVector keys) || !keys.mayBeAll()) {
            return Vector.constant(false, Type.BOOLEAN, coordinates.size());
        }
        int[] codes = keys.codes().toArray();
        Arrays.setAll(codes, row -> codes[row] == keys.allCode() ? 1 : 0);
        return KeyVector.of(codes, new SequenceVector(Type.BOOLEAN, 0, 2));
    }

    /** Ends the file. */
    public void finish(SavedCube cube) throws IOException {
        flush();
        List<SchemaElement> schema = new ArrayList<>(columns);
        schema.add(0, new SchemaElement("cube").setNum_children(columns.size()));
        byte[] footer = ThriftBytes.encode(new FileMetaData(
                        1,
                        schema,
                        groups.stream().mapToLong(RowGroup::getNum_rows).sum(),
                        groups)
                .setCreated_by(SavedCube.WRITER)
                .setKey_value_metadata(List.of(cube.toEntry()))
                .setColumn_orders(Collections.nCopies(columns.size(), ColumnOrder.TYPE_ORDER(new TypeDefinedOrder()))));
        write(footer);
        write(ByteBuffer.allocate(Integer.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(footer.length)
                .array());
        write(Footer.MAGIC.getBytes(UTF_8));
    }

    private void write(byte[] bytes) throws IOException {
        out.write(bytes);
        offset += bytes.length;
    }
}
