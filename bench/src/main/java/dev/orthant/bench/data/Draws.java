package dev.orthant.bench.data;

/** Random numbers that are functions of an index, so that any of them can be drawn alone. */
public record Draws(long seed) {
    /** The draws for one purpose, which are unrelated to those for another. */
    public Draws named(String purpose) {
        return new Draws(bits(purpose.hashCode()));
    }

    /** The finalizer of SplitMix64 (Steele, Lea and Flood), which maps no two numbers to one. */
    public static long mix(long value) {
        long mixed = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
        return mixed ^ (mixed >>> 31);
    }

    public long bits(long index) {
        return mix(seed + (index + 1) * 0x9e3779b97f4a7c15L);
    }

    public long below(long index, long bound) {
        return Math.multiplyHigh(bits(index) >>> 1, bound << 1);
    }

    /** From 0 up to 1. */
    public double fraction(long index) {
        return (bits(index) >>> 11) * 0x1p-53;
    }

    /** Where a random permutation of the numbers below {@code count} sends this one. */
    public long shuffled(long index, long count) {
        int width = Long.SIZE - Long.numberOfLeadingZeros(count);
        long mask = (1L << width) - 1;
        long place = index;
        // Each round permutes the numbers of this width, so repeating it must lead back below the count.
        do {
            for (int round = 0; round < 3; round++) {
                place = (place * 0x9e3779b97f4a7c15L + (seed >>> (16 * round))) & mask;
                place ^= place >>> (width / 2 + 1);
            }
        } while (place >= count);
        return place;
    }
}
