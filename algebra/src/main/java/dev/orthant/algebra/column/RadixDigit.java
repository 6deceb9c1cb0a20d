package dev.orthant.algebra.column;

/**
 * The leading digit of some keys: the highest bits of their distance from the least.
 *
 * @param limit every digit is less than this
 */
record RadixDigit(long least, int shift, int limit) {
    /** A digit for the keys of a range, with about as many values as there are keys, and at most so many bits. */
    static RadixDigit of(long[] keys, int from, int to, int mostBits) {
        long least = keys[from];
        long greatest = least;
        for (int i = from; i < to; i++) {
            least = Math.min(least, keys[i]);
            greatest = Math.max(greatest, keys[i]);
        }
        return of(least, greatest, to - from, mostBits);
    }

    static RadixDigit of(long least, long greatest, int keys, int mostBits) {
        int bits = Math.min(mostBits, Integer.SIZE - Integer.numberOfLeadingZeros(keys));
        int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(greatest - least) - bits);
        return new RadixDigit(least, shift, (int) ((greatest - least) >>> shift) + 1);
    }

    int in(long key) {
        return (int) ((key - least) >>> shift);
    }

    /** Whether keys with the same digit are equal. */
    boolean isLast() {
        return shift == 0;
    }

    /** Adds to the count of each digit that the keys of a range have. */
    void count(long[] keys, int from, int to, int[] counts) {
        for (int i = from; i < to; i++) {
            counts[in(keys[i])]++;
        }
    }
}
