package dev.orthant.algebra.storage.ubtree;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.file.FileErrors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Some cells, as a chunk for each column. */
record ColumnBlock(int size, List<ColumnChunk> chunks) {
    static ColumnBlock concatenate(List<ColumnBlock> parts) {
        if (parts.size() == 1) {
            return parts.get(0);
        }
        int size = parts.stream().mapToInt(ColumnBlock::size).sum();
        List<ColumnChunk> chunks = new ArrayList<>();
        for (ColumnChunk first : parts.get(0).chunks) {
            chunks.add(ColumnChunk.concatenate(first.type, size, column(parts, chunks.size())));
        }
        return new ColumnBlock(size, chunks);
    }

    static List<ColumnChunk> column(List<ColumnBlock> blocks, int index) {
        return blocks.stream().map(block -> block.chunks.get(index)).toList();
    }

    /** The cells of a table, a batch at a time. */
    static void each(Table table, List<String> names, Consumer<ColumnBlock> blocks) {
        List<Vector> vectors = names.stream().map(table::column).toList();
        List<Batch> batches = vectors.stream()
                .map(vector -> new Batch(vector.statistics().boxed()))
                .toList();
        Rows rows = new Rows();
        for (int start = 0; start < table.size(); start += Rows.BATCH) {
            FileErrors.checkCancelled();
            if (table.batch(start, rows).count() > 0) {
                List<ColumnChunk> chunks = new ArrayList<>();
                vectors.forEach(vector -> chunks.add(ColumnChunk.of(vector, rows, batches.get(chunks.size()))));
                blocks.accept(new ColumnBlock(rows.count(), chunks));
            }
        }
    }

    ColumnBlock range(int from, int to) {
        return to - from == size ? this : map(to - from, chunk -> chunk.range(from, to));
    }

    ColumnBlock take(int[] rows, int from, int to) {
        return map(to - from, chunk -> chunk.take(rows, from, to));
    }

    private ColumnBlock map(int cells, UnaryOperator<ColumnChunk> change) {
        return new ColumnBlock(cells, chunks.stream().map(change).toList());
    }

    /** The Z-address of each cell. While cells are sorted and written, it is their last column. */
    long[] addresses() {
        return chunks.get(chunks.size() - 1).numbers;
    }

    long bytes() {
        return chunks.stream().mapToLong(ColumnChunk::bytes).sum();
    }
}
