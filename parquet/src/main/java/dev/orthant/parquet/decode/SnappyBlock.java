package dev.orthant.parquet.decode;

import static dev.orthant.parquet.format.FormatViolation.require;

import dev.orthant.algebra.column.Bytes;

/**
 * Unpacks one block of Snappy. Columns of numbers are mostly literals and copies of a few bytes, and moving each as one
 * word takes half of aircompressor's time.
 */
final class SnappyBlock {
    private static final String BROKEN = "a block of Snappy is malformed";
    private static final int LITERAL = 0;
    private static final int NEAR_COPY = 1;
    private static final int FAR_COPY = 3;

    /** A longer literal has its length in the bytes after the tag. */
    private static final int LONGEST_IN_TAG = 60;

    private SnappyBlock() {}

    /**
     * Fills the start of a padded array, and says how many bytes that took. Bad input may also end in an
     * {@link IndexOutOfBoundsException}.
     */
    static int unpack(ByteCursor packed, byte[] into, int size) {
        require(packed.count() == size, BROKEN);
        int length = packed.remaining();
        int from = packed.take(length);
        return unpack(packed.bytes, from, from + length, into);
    }

    private static int unpack(byte[] input, int from, int to, byte[] into) {
        int at = from;
        int made = 0;
        while (at < to) {
            long word = Bytes.eight(input, at);
            int kind = (int) word & 3;
            int length = ((int) word >> 2 & 0x3F) + 1;
            if (kind == LITERAL) {
                at++;
                if (length < Long.BYTES) {
                    Bytes.put(into, made, word >>> Byte.SIZE);
                } else {
                    if (length > LONGEST_IN_TAG) {
                        int more = length - LONGEST_IN_TAG;
                        length = (int) Bytes.few(input, at, more) + 1;
                        require(length > 0, BROKEN);
                        at += more;
                    }
                    Bytes.append(input, at, into, made, length);
                }
                at += length;
            } else {
                int distance = (int) (word >>> Byte.SIZE);
                if (kind == NEAR_COPY) {
                    distance = ((int) word & 0xE0) << 3 | (distance & 0xFF);
                    length = 4 + ((int) word >> 2 & 7);
                    at += 2;
                } else if (kind == FAR_COPY) {
                    at += 5;
                } else {
                    distance &= 0xFFFF;
                    at += 3;
                }
                if (length <= Long.BYTES && distance >= length) {
                    Bytes.put(into, made, Bytes.eight(into, made - distance));
                } else {
                    copy(into, made, distance, length);
                }
            }
            made += length;
        }
        require(at == to, BROKEN);
        return made;
    }

    /** A copy that overlaps its own output repeats it, in ever longer steps. */
    private static void copy(byte[] bytes, int to, int distance, int length) {
        require(distance > 0, BROKEN);
        if (distance >= length && length <= 2 * Long.BYTES) {
            Bytes.append(bytes, to - distance, bytes, to, length);
            return;
        }
        for (int done = 0, step; done < length; done += step) {
            step = Math.min(length - done, distance + done);
            System.arraycopy(bytes, to - distance, bytes, to + done, step);
        }
    }
}
