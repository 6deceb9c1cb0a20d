package dev.orthant.algebra.column;

/** A set of rows, one bit each. Unlike {@link java.util.BitSet}, threads may write different words at once. */
public final class Bits {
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
