package dev.orthant.algebra.file;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Reads one block. Every length in it is checked, since a right checksum does not prove it well formed. */
public final class BlockDecoder {
    /** The bytes that follow the block in its array, so that any value can be read as a whole word. */
    public static final int PADDING = Long.BYTES;

    private final String file;
    private final byte[] bytes;
    private final int end;
    private int place;

    public BlockDecoder(String file, byte[] padded) {
        this.file = file;
        this.bytes = padded;
        this.end = padded.length - PADDING;
    }

    public void require(boolean valid) {
        if (!valid) {
            throw FileErrors.malformed(file);
        }
    }

    private int advance(long length) {
        require(length >= 0 && length <= end - place);
        place += (int) length;
        return place - (int) length;
    }

    public long fixed(int length) {
        return (long) BlockEncoder.LONGS.get(bytes, advance(length)) & (-1L >>> (Long.SIZE - Byte.SIZE * length));
    }

    private long unsigned() {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            require(shift < Long.SIZE);
            byte next = bytes[advance(1)];
            value |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return value;
            }
        }
    }

    public long count() {
        long value = unsigned();
        require(value >= 0);
        return value;
    }

    public int readCountUpTo(int most) {
        long value = count();
        require(value <= most);
        return (int) value;
    }

    /** The length of a list whose items each take a byte or more. */
    public int readListLength() {
        return readCountUpTo(end - place);
    }

    public long signed() {
        long value = unsigned();
        return value >>> 1 ^ -(value & 1);
    }

    public String text() {
        return text(count());
    }

    public String text(long length) {
        return new String(bytes, advance(length), (int) length, StandardCharsets.UTF_8);
    }

    public byte[] raw(int length) {
        int start = advance(length);
        return Arrays.copyOfRange(bytes, start, start + length);
    }

    public BigInteger integer(long length) {
        require(length > 0);
        return new BigInteger(bytes, advance(length), (int) length);
    }

    /** Reads {@code count} bit-packed values, each {@code least + step * n}, into the array, which it returns. */
    public long[] packed(long[] into, int count) {
        long least = signed();
        long step = count();
        int width = readCountUpTo(Long.SIZE);
        require(width <= BlockEncoder.WIDEST_PACKED || width == Long.SIZE);
        long bit = (long) Byte.SIZE * advance(((long) count * width + 7) / 8);
        long mask = width == Long.SIZE ? -1 : (1L << width) - 1;
        byte[] source = bytes;
        for (int i = 0; i < count; i++, bit += width) {
            into[i] = least + step * ((long) BlockEncoder.LONGS.get(source, (int) (bit >>> 3)) >>> (bit & 7) & mask);
        }
        return into;
    }

    public long[] packed(int count) {
        return packed(new long[count], count);
    }

    public void finish() {
        require(place == end);
    }
}
