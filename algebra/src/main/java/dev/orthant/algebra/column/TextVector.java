package dev.orthant.algebra.column;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Texts as UTF-8, end to end. Each batch of rows has a padded array of its own, so threads write them at once, a kernel
 * reads them in place, and a column may exceed the 2 GB of one array.
 */
public final class TextVector extends Vector implements Compared {
    /** A vector up to this size is likely a dictionary, whose strings are asked for many times. */
    private static final int MOST_DECODED = 1 << 16;

    /** A dictionary of up to so many bytes gets one array. */
    private static final int MOST_CONTIGUOUS = 1 << 27;

    /** So many texts stay in the cache. */
    private static final int CACHED = 1 << 14;

    private final byte[][] blocks;

    /** A block has two to this power of rows. */
    private final int blockBits;

    /** Where each row's text ends in its block. */
    private final int[] ends;

    private final long @Nullable [] nulls;

    /** Threads may race to fill it, since a string is immutable and decoding it twice does no harm. */
    private volatile @Nullable String @Nullable [] decoded;

    /** The caller gives up the arrays. */
    public TextVector(byte[][] blocks, int[] ends, long @Nullable [] nulls) {
        this(blocks, Rows.BATCH_BITS, ends, nulls);
    }

    private TextVector(byte[][] blocks, int blockBits, int[] ends, long @Nullable [] nulls) {
        super(VectorStatistics.texts(nulls != null && Bits.count(nulls) > 0), ends.length);
        this.blocks = blocks;
        this.blockBits = blockBits;
        this.ends = ends;
        this.nulls = statistics().nullable() ? nulls : null;
    }

    /** These strings and nulls, as bytes if UTF-8 can hold them all. The caller gives up the array. */
    public static Vector of(@Nullable Object[] strings) {
        byte[][] blocks = new byte[Rows.batches(strings.length)][];
        int[] ends = new int[strings.length];
        long[] nulls = Bits.allocate(strings.length);
        TextBatch block = new TextBatch(1);
        for (int row = 0; row < strings.length; row++) {
            String text = (String) strings[row];
            if (text == null) {
                Bits.set(nulls, row);
            } else if (!block.set(0, text)) {
                return new ObjectVector(strings);
            }
            ends[row] = block.reserve(0);
            if (row % Rows.BATCH == Rows.BATCH - 1 || row == strings.length - 1) {
                blocks[row / Rows.BATCH] = Arrays.copyOf(block.bytes, TextBatch.padded(ends[row]));
                block.clear();
            }
        }
        return new TextVector(blocks, ends, nulls);
    }

    /** The same texts in one array, if they are not too many, so that a kernel reads any rows in place. */
    TextVector contiguous() {
        IntUnaryOperator length = block -> ends[Rows.batchEnd(block * Rows.BATCH, size()) - 1];
        long total = blocks.length <= 1
                ? Long.MAX_VALUE
                : IntStream.range(0, blocks.length).map(length).asLongStream().sum();
        if (total > MOST_CONTIGUOUS) {
            return this;
        }
        byte[] bytes = new byte[TextBatch.padded(total)];
        int[] moved = new int[size()];
        for (int block = 0, at = 0; block < blocks.length; at += length.applyAsInt(block++)) {
            System.arraycopy(blocks[block], 0, bytes, at, length.applyAsInt(block));
            for (int row = block * Rows.BATCH; row < Rows.batchEnd(block * Rows.BATCH, size()); row++) {
                moved[row] = at + ends[row];
            }
        }
        return new TextVector(new byte[][] {bytes}, Integer.SIZE - 1, moved, nulls);
    }

    private byte[] block(int row) {
        return blocks[row >>> blockBits];
    }

    private int start(int row) {
        return (row & ((1 << blockBits) - 1)) == 0 ? 0 : ends[row - 1];
    }

    @Override
    public boolean isNull(int row) {
        return nulls != null && Bits.get(nulls, row);
    }

    @Override
    public @Nullable Object get(int row) {
        if (isNull(row)) {
            return null;
        } else if (size() > MOST_DECODED) {
            return decode(row);
        }
        @Nullable String[] known = decoded;
        if (known == null) {
            known = new String[size()];
            decoded = known;
        }
        String text = known[row];
        if (text == null) {
            text = decode(row);
            known[row] = text;
        }
        return text;
    }

    private String decode(int row) {
        return new String(block(row), start(row), ends[row] - start(row), UTF_8);
    }

    @Override
    public int compare(int row, int other) {
        return Bytes.compare(block(row), start(row), ends[row], block(other), start(other), ends[other]);
    }

    /**
     * Seven bytes of a text from an offset on, the first highest. The lowest byte says how many the text has left, up to
     * eight, so that words compare as unsigned numbers as the rests of the texts do.
     */
    long word(int row, int offset) {
        int start = start(row);
        int left = Math.max(0, ends[row] - start - offset);
        long bytes = Bytes.few(block(row), left == 0 ? 0 : start + offset, Math.min(left, Long.BYTES - 1));
        return isNull(row) ? -1 : Long.reverseBytes(bytes) | Math.min(left, Long.BYTES);
    }

    @Override
    public void read(Rows rows, Batch into) {
        into.readNulls(nulls, rows);
        int count = rows.count();
        if (into.statistics.storage() == PhysicalType.OBJECT) {
            into.box(this, rows);
            return;
        }
        TextBatch texts = into.texts;
        boolean oneBlock = readRanges(rows, texts);
        if (!rows.isRun() && size() > CACHED && (!oneBlock || blocks.length == 1)) {
            touch(rows.list, count, texts);
        }
        if (!oneBlock) {
            copy(rows, texts);
        } else if (count > 0) {
            texts.share(block(rows.get(0)));
        }
    }

    /** Says whether the rows all lie in one block. */
    private boolean readRanges(Rows rows, TextBatch texts) {
        int count = rows.count();
        int first = count == 0 ? 0 : rows.get(0);
        int differing = 0;
        for (int i = 0; i < count; i++) {
            int row = rows.get(i);
            texts.starts[i] = start(row);
            texts.ends[i] = ends[row];
            differing |= row ^ first;
        }
        return differing >>> blockBits == 0;
    }

    /** Fetches the texts into the cache. A loop this short waits for many misses at once. */
    private void touch(int[] rows, int count, TextBatch texts) {
        int touched = 0;
        for (int i = 0; i < count; i++) {
            byte[] block = block(rows[i]);
            touched += block[texts.starts[i]] + block[texts.ends[i]];
        }
        texts.touched = touched;
    }

    private void copy(Rows rows, TextBatch texts) {
        int count = rows.count();
        long length = 0;
        for (int i = 0; i < count; i++) {
            length += texts.length(i);
        }
        texts.clear();
        int at = texts.reserve(length);
        byte[] bytes = texts.bytes;
        for (int i = 0; i < count; i++) {
            int own = texts.length(i);
            Bytes.append(block(rows.get(i)), texts.starts[i], bytes, at, own);
            texts.starts[i] = at;
            at += own;
            texts.ends[i] = at;
        }
    }
}
