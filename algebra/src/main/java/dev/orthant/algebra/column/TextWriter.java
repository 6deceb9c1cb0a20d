package dev.orthant.algebra.column;

import java.util.Arrays;

/** Collects batches into a {@link TextVector}. A row that is not written is an empty text. */
final class TextWriter extends VectorWriter {
    private final byte[][] blocks;
    private final int[] ends;
    private final long[] nulls;

    TextWriter(int size) {
        blocks = new byte[Rows.batches(size)][];
        Arrays.fill(blocks, new byte[Bytes.PADDING]);
        ends = new int[size];
        nulls = Bits.allocate(size);
    }

    @Override
    public void write(Rows rows, Batch batch) {
        TextBatch texts = batch.texts;
        int count = rows.count();
        int index = rows.get(0) / Rows.BATCH;
        int blockEnd = Math.min(ends.length, (index + 1) * Rows.BATCH);
        int used = ends[blockEnd - 1];
        long length = used;
        for (int i = 0; i < count; i++) {
            length += batch.isNull(i) ? 0 : texts.length(i);
        }
        byte[] block = Arrays.copyOf(blocks[index], TextBatch.padded(length));
        int next = rows.get(0);
        for (int i = 0; i < count; i++) {
            for (int row = rows.get(i); next < row; next++) {
                ends[next] = used;
            }
            int own = batch.isNull(i) ? 0 : texts.length(i);
            Bytes.append(texts.bytes, own == 0 ? 0 : texts.starts[i], block, used, own);
            used += own;
            ends[next++] = used;
        }
        Arrays.fill(ends, next, blockEnd, used);
        blocks[index] = block;
        batch.writeNulls(nulls, rows);
    }

    @Override
    public Vector finish() {
        return new TextVector(blocks, ends, nulls);
    }
}
