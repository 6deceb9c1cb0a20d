package dev.orthant.parquet.decode;

import static dev.orthant.parquet.format.FormatViolation.require;

import dev.orthant.algebra.column.Bytes;

/** A place in a range of an array, which has {@link Bytes#PADDING} spare bytes at its end. No read leaves the range. */
final class ByteCursor {
    final byte[] bytes;
    private final int end;
    private int at;

    ByteCursor(byte[] bytes, int from, int to) {
        this.bytes = bytes;
        at = from;
        end = to;
    }

    int remaining() {
        return end - at;
    }

    /** Steps over some bytes, and says where they start. */
    int take(long length) {
        require(length >= 0 && length <= end - at, "a page ends too soon");
        at += (int) length;
        return at - (int) length;
    }

    /** Steps over some bytes, and gives a cursor on them. */
    ByteCursor slice(long length) {
        int start = take(length);
        return new ByteCursor(bytes, start, at);
    }

    ByteCursor copy() {
        return new ByteCursor(bytes, at, end);
    }

    /** An unsigned number of fewer than eight bytes, the lowest first. */
    long fixed(int length) {
        return Bytes.few(bytes, take(length), length);
    }

    /** Seven bits in each byte. */
    long varying() {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            require(shift < Long.SIZE, "a number in a page has no end");
            byte next = bytes[take(1)];
            value |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return value;
            }
        }
    }

    int count() {
        long value = varying();
        require(value >= 0 && value <= Integer.MAX_VALUE, "a count in a page is too large");
        return (int) value;
    }

    long zigzag() {
        long value = varying();
        return value >>> 1 ^ -(value & 1);
    }
}
