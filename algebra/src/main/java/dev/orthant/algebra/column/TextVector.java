package dev.orthant.algebra.column;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Texts as UTF-8, end to end. Each batch of rows has a padded array of its own, so threads write them at once, a kernel
 * reads them in place, and a column may exceed the 2 GB of one array.
 */
public final class TextVector extends Vector implements Compared {
    /** A vector up to this size is likely a dictionary, whose strings are asked for many times. */
    private static final int MOST_DECODED = 1 << 16;

    private final byte[][] blocks;

    /** Where each row's text ends in its block. */
    private final int[] ends;

    private final long @Nullable [] nulls;

    /** Threads may race to fill it, since a string is immutable and decoding it twice does no harm. */
    private volatile @Nullable String @Nullable [] decoded;

    /** The caller gives up the arrays. */
    public TextVector(byte[][] blocks, int[] ends, long @Nullable [] nulls) {
        super(VectorStatistics.texts(nulls != null && Bits.count(nulls) > 0), ends.length);
        this.blocks = blocks;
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
            } else if (!isWellFormed(text)) {
                return new ObjectVector(strings);
            } else {
                byte[] bytes = text.getBytes(UTF_8);
                int at = block.reserve(bytes.length);
                System.arraycopy(bytes, 0, block.bytes, at, bytes.length);
                block.finish(0, at + bytes.length);
            }
            ends[row] = block.reserve(0);
            if (row % Rows.BATCH == Rows.BATCH - 1 || row == strings.length - 1) {
                blocks[row / Rows.BATCH] = Arrays.copyOf(block.bytes, TextBatch.padded(ends[row]));
                block.clear();
            }
        }
        return new TextVector(blocks, ends, nulls);
    }

    private static boolean isWellFormed(String text) {
        for (int index = 0; index < text.length(); index++) {
            if (Character.isSurrogate(text.charAt(index))
                    && !Character.isSupplementaryCodePoint(text.codePointAt(index++))) {
                return false;
            }
        }
        return true;
    }

    private byte[] block(int row) {
        return blocks[row >>> Rows.BATCH_BITS];
    }

    private int start(int row) {
        return (row & (Rows.BATCH - 1)) == 0 ? 0 : ends[row - 1];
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
        int first = count == 0 ? 0 : rows.get(0);
        int differing = 0;
        for (int i = 0; i < count; i++) {
            int row = rows.get(i);
            texts.starts[i] = start(row);
            texts.ends[i] = ends[row];
            differing |= row ^ first;
        }
        if (differing >= Rows.BATCH) {
            texts.clear();
            int touched = 0;
            for (int i = 0; i < count; i++) {
                byte[] block = block(rows.get(i));
                touched += block[texts.starts[i]] + block[texts.ends[i]];
            }
            texts.touched = touched;
            for (int i = 0; i < count; i++) {
                texts.set(i, block(rows.get(i)), texts.starts[i], texts.ends[i]);
            }
        } else if (count > 0) {
            texts.share(block(first));
        }
    }
}
