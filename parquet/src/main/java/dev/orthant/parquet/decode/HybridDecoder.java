package dev.orthant.parquet.decode;

import static dev.orthant.parquet.format.FormatViolation.require;

import dev.orthant.algebra.column.Bytes;
import java.util.Arrays;

/** Small numbers in runs that are either repeated or bit-packed: levels, booleans, and the indexes into a dictionary. */
final class HybridDecoder {
    private final ByteCursor input;
    private final int width;

    /** How many numbers the current run still has. */
    private long left;

    private boolean packed;
    private int repeated;
    private long bit;

    HybridDecoder(ByteCursor input, int width) {
        require(width <= Integer.SIZE, "the numbers of a page are too wide");
        this.input = input;
        this.width = width;
    }

    /** The bits that numbers up to this one take. */
    static int width(int greatest) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(greatest);
    }

    private void startRun() {
        while (left == 0) {
            long header = input.varying() & 0xFFFF_FFFFL;
            long length = header >>> 1;
            packed = (header & 1) == 1 && width > 0;
            if (packed) {
                // Some writers do not pad the last run.
                long bytes = Math.min(length * width, input.remaining());
                bit = (long) Byte.SIZE * input.take(bytes);
                left = bytes * Byte.SIZE / width;
            } else {
                repeated = (int) input.fixed((width + 7) / 8);
                left = (header & 1) == 1 ? Byte.SIZE * length : length;
            }
        }
    }

    /** Steps over the repeats of a number, up to so many, and says how many there were. */
    int skipRepeats(int number, int most) {
        startRun();
        int count = packed || repeated != number ? 0 : (int) Math.min(left, most);
        left -= count;
        return count;
    }

    void read(int[] into, int from, int count) {
        for (int at = from, end = from + count; at < end; ) {
            startRun();
            int length = (int) Math.min(left, end - at);
            if (packed) {
                unpack(input.bytes, bit, width, into, at, at + length);
                bit += (long) length * width;
            } else {
                Arrays.fill(into, at, at + length, repeated);
            }
            left -= length;
            at += length;
        }
    }

    private static void unpack(byte[] bytes, long firstBit, int width, int[] into, int from, int to) {
        int first = from;
        while (first < to && (firstBit + (long) (first - from) * width) % Byte.SIZE != 0) {
            first++;
        }
        int groups = width <= Short.SIZE ? (to - first) / Byte.SIZE : 0;
        int rest = first + Byte.SIZE * groups;
        unpackEach(bytes, firstBit, width, into, from, first);
        unpackGroups(bytes, (int) ((firstBit + (long) (first - from) * width) >>> 3), width, into, first, rest);
        unpackEach(bytes, firstBit + (long) (rest - from) * width, width, into, rest, to);
    }

    private static void unpackEach(byte[] bytes, long firstBit, int width, int[] into, int from, int to) {
        int mask = (int) ((1L << width) - 1);
        long bit = firstBit;
        for (int at = from; at < to; at++, bit += width) {
            into[at] = (int) (Bytes.eight(bytes, (int) (bit >>> 3)) >>> (bit & 7)) & mask;
        }
    }

    /** Eight numbers fill whole bytes, and four of up to 16 bits lie within one word. */
    private static void unpackGroups(byte[] bytes, int start, int width, int[] into, int from, int to) {
        int mask = (1 << width) - 1;
        int halfBytes = width / 2;
        int halfBits = 4 * (width & 1);
        for (int at = from, place = start; at < to; at += Byte.SIZE, place += width) {
            long low = Bytes.eight(bytes, place);
            long high = Bytes.eight(bytes, place + halfBytes) >>> halfBits;
            into[at] = (int) low & mask;
            into[at + 1] = (int) (low >>>= width) & mask;
            into[at + 2] = (int) (low >>>= width) & mask;
            into[at + 3] = (int) (low >>> width) & mask;
            into[at + 4] = (int) high & mask;
            into[at + 5] = (int) (high >>>= width) & mask;
            into[at + 6] = (int) (high >>>= width) & mask;
            into[at + 7] = (int) (high >>> width) & mask;
        }
    }
}
