package dev.orthant.parquet.decode;

import static dev.orthant.parquet.format.FormatViolation.require;

import dev.orthant.algebra.column.Bytes;

/** Numbers as bit-packed differences, in blocks of miniblocks: the encoding DELTA_BINARY_PACKED. */
final class DeltaDecoder {
    private static final String BROKEN = "the differences in a page are malformed";

    private final ByteCursor input;
    private final int miniblocks;
    private final int miniblockSize;

    /** The numbers that are in no miniblock that has been started. */
    private long unstarted;

    private boolean atFirst;
    private long previous;
    private long leastDelta;
    private ByteCursor widths;
    private int width;
    private int left;
    private long bit;

    DeltaDecoder(ByteCursor input) {
        this.input = input;
        int blockSize = input.count();
        miniblocks = input.count();
        require(miniblocks > 0 && blockSize > 0 && blockSize % (Byte.SIZE * (long) miniblocks) == 0, BROKEN);
        miniblockSize = blockSize / miniblocks;
        int total = input.count();
        previous = input.zigzag();
        atFirst = total > 0;
        unstarted = Math.max(0, total - 1);
        widths = input.slice(0);
    }

    /** A decoder of the numbers at a cursor, which is moved past them. */
    static DeltaDecoder skipping(ByteCursor input) {
        DeltaDecoder numbers = new DeltaDecoder(input.copy());
        for (DeltaDecoder skipped = new DeltaDecoder(input); skipped.unstarted > 0; ) {
            skipped.startMiniblock();
        }
        return numbers;
    }

    private void startMiniblock() {
        require(unstarted > 0, "a page ends too soon");
        if (widths.remaining() == 0) {
            leastDelta = input.zigzag();
            widths = input.slice(miniblocks);
        }
        width = (int) widths.fixed(1);
        left = (int) Math.min(miniblockSize, unstarted);
        unstarted -= left;
        // Some writers do not pad the last miniblock.
        long bytes = Math.min((long) miniblockSize / Byte.SIZE * width, input.remaining());
        require(width <= Long.SIZE && (long) left * width <= Byte.SIZE * bytes, BROKEN);
        bit = (long) Byte.SIZE * input.take(bytes);
    }

    /** Sums wrap around, so numbers of 32 bits are right in their low half. */
    void read(long[] into, int from, int count) {
        int at = from;
        if (atFirst && count > 0) {
            atFirst = false;
            into[at++] = previous;
        }
        while (at < from + count) {
            if (left == 0) {
                startMiniblock();
            }
            int length = Math.min(left, from + count - at);
            unpack(into, at, at + length);
            left -= length;
            at += length;
        }
    }

    private void unpack(long[] into, int from, int to) {
        byte[] bytes = input.bytes;
        long mask = width == Long.SIZE ? -1 : (1L << width) - 1;
        long value = previous;
        long place = bit;
        for (int at = from; at < to; at++, place += width) {
            int start = (int) (place >>> 3);
            long shift = place & 7;
            long delta = Bytes.eight(bytes, start) >>> shift;
            if (width > Long.SIZE - Byte.SIZE) {
                delta |= (bytes[start + Long.BYTES] & 0xFFL) << 1 << (Long.SIZE - 1 - shift);
            }
            value += leastDelta + (delta & mask);
            into[at] = value;
        }
        previous = value;
        bit = place;
    }
}
