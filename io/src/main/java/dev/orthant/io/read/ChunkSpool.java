package dev.orthant.io.read;

import dev.orthant.algebra.engine.streaming.BatchSource;
import dev.orthant.algebra.file.BlockDecoder;
import dev.orthant.algebra.file.BlockEncoder;
import dev.orthant.algebra.file.SpillBudget;
import dev.orthant.algebra.file.TemporaryFile;
import dev.orthant.io.field.Segment;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the fields of a large file in a temporary file, so that they take no heap and later changes to the original do
 * not reach them. The system removes the file when the spool is closed or dropped.
 */
final class ChunkSpool implements AutoCloseable {
    /** While a chunk is scanned, its fields take up to this many times its bytes. */
    private static final int SCAN_OVERHEAD = 8;

    final SpillBudget budget;
    private @Nullable TemporaryFile file;

    ChunkSpool(SpillBudget budget) {
        this.budget = budget;
    }

    /** Opened on first use, since a file may turn out not to be delimited text. */
    private synchronized TemporaryFile file() {
        file = file == null ? TemporaryFile.temporary(budget.folder()) : file;
        return file;
    }

    /** How many threads can scan chunks of this size within the budget. */
    long maxThreads(int chunkBytes) {
        return Math.max(1, budget.bytes() / SCAN_OVERHEAD / chunkBytes);
    }

    /** Writes a part, and gives one that reads each column back when it is asked for. */
    CsvRows.Part write(CsvRows.Part part, int columns) {
        int rows = part.rows();
        BlockEncoder out = new BlockEncoder();
        int[] starts = new int[columns + 2];
        long stringBytes = 0;
        for (int column = 0; column < columns; column++) {
            Segment segment = part.segments().apply(column);
            segment.write(out);
            starts[column + 1] = out.size();
            stringBytes += segment.words.stringBytes();
        }
        // The line number minus the row number is mostly constant, so it packs into very few bytes.
        long[] lineOffsets = new long[rows];
        Arrays.setAll(lineOffsets, row -> part.lines().applyAsLong(row) - row);
        out.packed(lineOffsets, rows);
        starts[columns + 1] = out.size();
        TemporaryFile spool = file();
        long offset = spool.append(out.toArray()).offset();
        IntFunction<BlockDecoder> block = index ->
                new BlockDecoder(spool.name(), spool.bytes(offset + starts[index], starts[index + 1] - starts[index]));
        int batchRows = Math.min(BatchSource.MAX_BATCH_CELLS, budget.cells(columns, stringBytes / Math.max(1, rows)));
        return new CsvRows.Part(
                rows,
                column -> new Segment(block.apply(column)),
                row -> block.apply(columns).packed(rows)[(int) row] + row,
                (double) rows / batchRows,
                part.lineCount(),
                null);
    }

    @Override
    public synchronized void close() {
        if (file != null) {
            file.close();
        }
    }
}
