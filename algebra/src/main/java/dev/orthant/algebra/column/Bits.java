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
        int count = rows.count();
        for (int i = 0; i < count; i++) {
            set(bits, rows.get(i));
        }
    }

    /** Clears the bits of a range of words whose flags, of 0 or 1 and counted from the range's start, are 0. Says how many stay. */
    static int retain(long[] bits, int fromWord, int toWord, byte[] flags) {
        int count = 0;
        for (int index = fromWord, at = 0; index < toWord; index++, at += Long.SIZE) {
            long word = bits[index]
                    & (pack(flags, at)
                            | pack(flags, at + 16) << 16
                            | pack(flags, at + 32) << 32
                            | pack(flags, at + 48) << 48);
            bits[index] = word;
            count += Long.bitCount(word);
        }
        return count;
    }

    /** One bit for each of 16 flags. */
    private static long pack(byte[] flags, int at) {
        return (Bytes.eight(flags, at) * GATHER) >>> 56
                | (Bytes.eight(flags, at + Long.BYTES) * GATHER) >>> 56 << Byte.SIZE;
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
        return count(bits, 0, bits.length);
    }

    static int count(long[] bits, int fromWord, int toWord) {
        int count = 0;
        for (int index = fromWord; index < toWord; index++) {
            count += Long.bitCount(bits[index]);
        }
        return count;
    }

    /** Lists the set bits of a range of words, and says how many they are. It may overwrite the entries after those. */
    public static int list(long[] bits, int fromWord, int toWord, int[] into) {
        int count = 0;
        for (int index = fromWord; index < toWord; index++) {
            long word = bits[index];
            int first = index << 6;
            int end = count + Long.bitCount(word);
            // Four at a time, so that the loop mostly runs equally often and its branch is predicted.
            for (; count < end && count + 4 <= into.length; count += 4) {
                into[count] = first + Long.numberOfTrailingZeros(word);
                word &= word - 1;
                into[count + 1] = first + Long.numberOfTrailingZeros(word);
                word &= word - 1;
                into[count + 2] = first + Long.numberOfTrailingZeros(word);
                word &= word - 1;
                into[count + 3] = first + Long.numberOfTrailingZeros(word);
                word &= word - 1;
            }
            for (; word != 0; word &= word - 1) {
                into[count++] = first + Long.numberOfTrailingZeros(word);
            }
            count = end;
        }
        return count;
    }

    public static int[] list(long[] bits) {
        int[] result = new int[count(bits)];
        list(bits, 0, bits.length, result);
        return result;
    }
}
