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

    public static void setAll(long[] bits, Rows rows) {
        for (int i = 0; i < rows.count(); i++) {
            set(bits, rows.get(i));
        }
    }

    /** Sets the bit of each row whose code has the flag 1. */
    public static void setFlagged(long[] bits, Rows rows, int[] codes, byte[] flags) {
        int count = rows.count();
        if (!rows.isRun() || rows.start() % Long.SIZE != 0) {
            for (int i = 0; i < count; i++) {
                bits[rows.get(i) >>> 6] |= (long) flags[codes[i]] << rows.get(i);
            }
            return;
        }
        for (int start = 0; start < count; start += Long.SIZE) {
            long word = 0;
            for (int i = start; i < Math.min(count, start + Long.SIZE); i++) {
                word |= (long) flags[codes[i]] << i;
            }
            bits[(rows.start() + start) >>> 6] |= word;
        }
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
