package dev.orthant.algebra.storage.ubtree;

import dev.orthant.algebra.column.Batch;
import dev.orthant.algebra.column.Rows;
import dev.orthant.algebra.column.Table;
import dev.orthant.algebra.column.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Some cells, as a strip for each column. */
record Block(int size, List<Strip> strips) {
    static Block concatenate(List<Block> parts) {
        if (parts.size() == 1) {
            return parts.get(0);
        }
        int size = parts.stream().mapToInt(Block::size).sum();
        List<Strip> strips = new ArrayList<>();
        for (Strip first : parts.get(0).strips) {
            int column = strips.size();
            strips.add(Strip.concatenate(
                    first.type,
                    size,
                    parts.stream().map(part -> part.strips.get(column)).toList()));
        }
        return new Block(size, strips);
    }

    /** The cells of a table, a batch at a time. */
    static void each(Table table, List<String> names, Consumer<Block> blocks) {
        List<Vector> vectors = names.stream().map(table::column).toList();
        List<Batch> batches =
                vectors.stream().map(vector -> new Batch(vector.shape())).toList();
        Rows rows = new Rows();
        for (int start = 0; start < table.size(); start += Rows.BATCH) {
            Faults.checkCancelled();
            if (table.batch(start, rows).count() > 0) {
                blocks.accept(new Block(
                        rows.count(),
                        IntStream.range(0, vectors.size())
                                .mapToObj(index -> Strip.of(vectors.get(index), rows, batches.get(index)))
                                .toList()));
            }
        }
    }

    Block range(int from, int to) {
        return to - from == size
                ? this
                : new Block(
                        to - from,
                        strips.stream().map(strip -> strip.range(from, to)).toList());
    }

    Block take(int[] rows, int from, int to) {
        return new Block(
                to - from,
                strips.stream().map(strip -> strip.take(rows, from, to)).toList());
    }

    /** The Z-address of each cell. While cells are sorted and written, it is their last column. */
    long[] addresses() {
        return strips.get(strips.size() - 1).numbers;
    }

    long bytes() {
        return strips.stream().mapToLong(Strip::bytes).sum();
    }
}
