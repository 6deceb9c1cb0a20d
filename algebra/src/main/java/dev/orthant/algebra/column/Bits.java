package dev.orthant.algebra.column;

import java.util.Arrays;

/** A set of rows, one bit each. Unlike {@link java.util.BitSet}, threads may write different words at once. */
public final class Bits {
    /** Multiplying by this gathers the low bit of each byte in the highest byte. */
    private static final long GATHER = 0x0102_0408_1020_4080L;

    private Bits() {}

    public static long[] allocate(long size) {
        return new long[(int) ((size + 63) >>> 6)];
    }

    public static boolean get(long[] bits, int index) {
        return (bits[index >>> 6] >>> index & 1) != 0;
    }

    public static void set(long[] bits, int index) {
        bits[index >>> 6] |= 1L << index;
    }

    public static void setAll(long[] bits, Rows rows) {
        for (int i = 0; i < rows.count(); i++) {
            set(bits, rows.get(i));
        }
    }

    /** One bit for each of 64 flags of 0 or 1, from this one on. */
    static long pack(byte[] flags, int from) {
        long word = 0;
        for (int place = 0; place < Long.SIZE; place += Long.BYTES) {
            word |= ((Bytes.eight(flags, from + place) * GATHER) >>> 56) << place;
        }
        return word;
    }

    /** The first so many bits. */
    public static long[] all(int size) {
        long[] bits = allocate(size);
        Arrays.fill(bits, -1);
        if (size % Long.SIZE != 0) {
            bits[bits.length - 1] = ~(-1L << size);
        }
        return bits;
    }

    /** The first set bit from this one on. There must be one. */
    public static int next(long[] bits, int from) {
        int index = from >>> 6;
        long word = bits[index] & (-1L << from);
        while (word == 0) {
            word = bits[++index];
        }
        return (index << 6) + Long.numberOfTrailingZeros(word);
    }

    /** Adds the bits of another set to the first, which it returns. */
    public static long[] or(long[] bits, long[] others) {
        for (int word = 0; word < bits.length; word++) {
            bits[word] |= others[word];
        }
        return bits;
    }

    public static int count(long[] bits) {
        int count = 0;
        for (long word : bits) {
            count += Long.bitCount(word);
        }
        return count;
    }

    /** Lists the set bits of a range of words, and says how many they are. */
    public static int list(long[] bits, int fromWord, int toWord, int[] into) {
        int count = 0;
        for (int index = fromWord; index < toWord; index++) {
            for (long word = bits[index]; word != 0; word &= word - 1) {
                into[count++] = (index << 6) + Long.numberOfTrailingZeros(word);
            }
        }
        return count;
    }

    public static int[] list(long[] bits) {
        int[] result = new int[count(bits)];
        list(bits, 0, bits.length, result);
        return result;
    }
}
