package dev.orthant.algebra.column;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.orthant.algebra.value.ErrorCode;
import dev.orthant.algebra.value.Spelling;
import java.util.Arrays;

/**
 * The texts of a {@link Batch}, as ranges of one padded array of UTF-8. The array is either shared with a vector or
 * another batch, or this batch's own, to which texts are appended. A null's range is arbitrary, but within the array.
 */
public final class TextBatch {
    private static final int MOST_BYTES = Integer.MAX_VALUE - 2 * Bytes.PADDING;

    public final int[] starts;
    public final int[] ends;

    /** Appending may replace it with a larger one. */
    public byte[] bytes = new byte[Bytes.PADDING];

    /** Never read. {@link TextVector} writes to it, so that the JIT keeps the loop that fetches texts into the cache. */
    int touched;

    private byte[] own = bytes;
    private int used;

    TextBatch(int size) {
        starts = new int[size];
        ends = new int[size];
    }

    /** Lets the ranges refer to bytes that are held elsewhere. */
    public void share(byte[] others) {
        bytes = others;
    }

    /** Starts the batch's own array afresh. */
    public void clear() {
        bytes = own;
        used = 0;
    }

    /** Makes room for so many more bytes, and says where in {@link #bytes} they go. {@link #finish} then claims them. */
    public int reserve(long length) {
        if (used + length > own.length - Bytes.PADDING) {
            own = Arrays.copyOf(own, padded(Math.max(used + length, Math.min(MOST_BYTES, 2L * own.length))));
            bytes = own;
        }
        return used;
    }

    /** The length of an array that holds so many bytes of text. */
    static int padded(long length) {
        if (length > MOST_BYTES) {
            throw ErrorCode.DATA_TOO_LARGE.error(
                    "The texts of " + Spelling.count(Rows.BATCH) + " consecutive cells may take at most 2 GB.");
        }
        return (int) length + Bytes.PADDING;
    }

    /** Makes the bytes that were written since the last text, up to this end, the text at an index. */
    public void finish(int index, int end) {
        starts[index] = used;
        ends[index] = end;
        used = end;
    }

    /** Appends a copy of a range of a padded array, as the text at an index. */
    public void set(int index, byte[] from, int start, int end) {
        int at = reserve(end - start);
        Bytes.append(from, start, bytes, at, end - start);
        finish(index, at + end - start);
    }

    /** Appends a string as the text at an index, and says whether UTF-8 can hold it. */
    boolean set(int index, String text) {
        for (int place = 0; place < text.length(); place++) {
            if (Character.isSurrogate(text.charAt(place))
                    && !Character.isSupplementaryCodePoint(text.codePointAt(place++))) {
                return false;
            }
        }
        byte[] encoded = text.getBytes(UTF_8);
        int at = reserve(encoded.length);
        System.arraycopy(encoded, 0, bytes, at, encoded.length);
        finish(index, at + encoded.length);
        return true;
    }

    public int length(int index) {
        return ends[index] - starts[index];
    }

    public String get(int index) {
        return new String(bytes, starts[index], length(index), UTF_8);
    }

    /** Compares a text of this batch with one of another, by code point. */
    public int compare(int index, TextBatch others, int otherIndex) {
        return Bytes.compare(
                bytes, starts[index], ends[index], others.bytes, others.starts[otherIndex], others.ends[otherIndex]);
    }
}
