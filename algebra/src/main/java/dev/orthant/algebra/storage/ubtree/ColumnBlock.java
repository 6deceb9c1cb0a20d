package dev.orthant.algebra.storage.ubtree;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.file.FileErrors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Some cells, as a chunk for each column. */
record ColumnBlock(int size, List<ColumnChunk> chunks) {
    static ColumnBlock concatenate(List<ColumnBlock> parts) {
        if (parts.size() == 1) {
            return parts.get(0);
        }
        int size = parts.stream().mapToInt(ColumnBlock::size).sum();
        List<ColumnChunk> chunks = new ArrayList<>();
        for (ColumnChunk first : parts.get(0).chunks) {
            int column = chunks.size();
            chunks.add(ColumnChunk.concatenate(
                    first.type,
                    size,
                    parts.stream().map(part -> part.chunks.get(column)).toList()));
        }
        return new ColumnBlock(size, chunks);
    }

    /** The cells of a table, a batch at a time. */
    static void each(Table table, List<String> names, Consumer<ColumnBlock> blocks) {
        List<Vector> vectors = names.stream().map(table::column).toList();
        List<Batch> batches =
                vectors.stream().map(vector -> new Batch(vector.statistics())).toList();
        Rows rows = new Rows();
        for (int start = 0; start < table.size(); start += Rows.BATCH) {
            FileErrors.checkCancelled();
            if (table.batch(start, rows).count() > 0) {
                blocks.accept(new ColumnBlock(
                        rows.count(),
                        IntStream.range(0, vectors.size())
                                .mapToObj(index -> ColumnChunk.of(vectors.get(index), rows, batches.get(index)))
                                .toList()));
            }
        }
    }

    ColumnBlock range(int from, int to) {
        return to - from == size
                ? this
                : new ColumnBlock(
                        to - from,
                        chunks.stream().map(chunk -> chunk.range(from, to)).toList());
    }

    ColumnBlock take(int[] rows, int from, int to) {
        return new ColumnBlock(
                to - from,
                chunks.stream().map(chunk -> chunk.take(rows, from, to)).toList());
    }

    /** The Z-address of each cell. While cells are sorted and written, it is their last column. */
    long[] addresses() {
        return chunks.get(chunks.size() - 1).numbers;
    }

    long bytes() {
        return chunks.stream().mapToLong(ColumnChunk::bytes).sum();
    }
}
