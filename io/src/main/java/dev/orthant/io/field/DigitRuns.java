package dev.orthant.io.field;

import dev.orthant.algebra.column.Bytes;

/** Reads up to eight decimal digits at once, from a padded array. */
final class DigitRuns {
    private static final long ZEROS = 0x3030303030303030L;
    private static final long[] POWERS = {1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000};

    private DigitRuns() {}

    /** The eight bytes from here on, with each digit replaced by its value. */
    static long load(byte[] bytes, int at) {
        return Bytes.eight(bytes, at) ^ ZEROS;
    }

    /** How many bytes in a row are below ten, from the first on. */
    static int count(long eight) {
        return Bytes.first(((eight + 0x7676767676767676L) | eight) & 0x8080808080808080L);
    }

    /** The number that the first so many digits spell. */
    static long value(long eight, int count) {
        // In two steps, since a shift by 64 does nothing.
        int half = (Long.BYTES - count) * (Byte.SIZE / 2);
        long twos = pairs(eight << half << half) & 0x00FF00FF00FF00FFL;
        long fours = ((twos * (1 + (100 << 16))) >>> 16) & 0x0000FFFF0000FFFFL;
        return (fours * (1 + (10_000L << 32))) >>> 32;
    }

    /** In each byte, the number that its digit and the next one spell. */
    static long pairs(long digits) {
        return digits * 10 + (digits >>> Byte.SIZE);
    }

    /** Ten to a power of at most eight. */
    static long power(int exponent) {
        return POWERS[exponent];
    }
}
