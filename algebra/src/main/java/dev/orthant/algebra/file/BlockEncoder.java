package dev.orthant.algebra.file;

import dev.orthant.algebra.value.ErrorCode;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Collects the bytes of one block of a file. {@link BlockDecoder} reads them back. */
public final class BlockEncoder {
    static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    /** A wider value might not lie within the eight bytes that one read takes, so it gets all 64 bits. */
    static final int WIDEST_PACKED = 56;

    private static final int MOST_BYTES = 1 << 30;

    private byte[] bytes = new byte[256];
    private int size;

    private void reserve(long more) {
        long needed = size + more + Long.BYTES;
        if (needed > MOST_BYTES) {
            throw ErrorCode.DATA_TOO_LARGE.error(
                    "A page of a stored cube holds at most 1 GB, and these texts are longer.");
        } else if (needed > bytes.length) {
            bytes = Arrays.copyOf(bytes, (int) Math.min(MOST_BYTES, Math.max(needed, 2L * bytes.length)));
        }
    }

    /** The lowest bytes of a value, the least significant first. */
    public BlockEncoder fixed(long value, int length) {
        reserve(length);
        LONGS.set(bytes, size, value);
        size += length;
        return this;
    }

    /** A variable-length integer: seven bits in each byte. */
    public BlockEncoder count(long value) {
        long rest = value;
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            fixed(rest | 0x80, 1);
        }
        return fixed(rest, 1);
    }

    public BlockEncoder signed(long value) {
        return count(value << 1 ^ value >> 63);
    }

    public BlockEncoder raw(byte[] more) {
        reserve(more.length);
        System.arraycopy(more, 0, bytes, size, more.length);
        size += more.length;
        return this;
    }

    public BlockEncoder text(String text) {
        byte[] spelt = utf8(text);
        return count(spelt.length).raw(spelt);
    }

    public static byte[] utf8(String text) {
        for (int index = 0; index < text.length(); index++) {
            if (Character.isSurrogate(text.charAt(index)) && Character.isBmpCodePoint(text.codePointAt(index++))) {
                throw ErrorCode.INVALID_VALUE.error("A text holds half a surrogate pair, which a stored cube cannot.");
            }
        }
        return text.getBytes(StandardCharsets.UTF_8);
    }

    /** The first values, each as its number of steps from the least, in as few bits as the greatest needs. */
    public BlockEncoder packed(long[] values, int count) {
        long least = count == 0 ? 0 : values[0];
        long greatest = least;
        for (int i = 1; i < count; i++) {
            least = Math.min(least, values[i]);
            greatest = Math.max(greatest, values[i]);
        }
        long step = greatest - least > 0 ? step(values, count, least) : 1;
        int needed = Long.SIZE - Long.numberOfLeadingZeros((greatest - least) / step);
        int width = needed > WIDEST_PACKED ? Long.SIZE : needed;
        signed(least).count(step).count(width);
        reserve(((long) count * width + 7) / 8);
        long word = 0;
        int used = 0;
        for (int i = 0; i < count && width > 0; i++) {
            long steps = step == 1 ? values[i] - least : (values[i] - least) / step;
            word |= steps << used;
            used += width;
            if (used >= Long.SIZE) {
                LONGS.set(bytes, size, word);
                size += Long.BYTES;
                used -= Long.SIZE;
                word = used == 0 ? 0 : steps >>> (width - used);
            }
        }
        return fixed(word, (used + 7) / 8);
    }

    private static long step(long[] values, int count, long least) {
        long divisor = 0;
        for (int i = 0; i < count && divisor != 1; i++) {
            for (long other = values[i] - least; other != 0; ) {
                long remainder = divisor % other;
                divisor = other;
                other = remainder;
            }
        }
        return divisor;
    }

    public int size() {
        return size;
    }

    public byte[] toArray() {
        return Arrays.copyOf(bytes, size);
    }
}
