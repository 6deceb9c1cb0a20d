package dev.orthant.algebra.column;

/**
 * An exact sum of {@link Int128}s, in 192 bits. Each 32 bits of the terms are summed apart, which no count of cells can
 * overflow, and the carries wait until the sum is read.
 */
public final class WideSum {
    public static final long LOW_HALF = 0xFFFF_FFFFL;

    private long first;
    private long second;
    private long third;
    private long fourth;

    /** Becomes the sum whose parts, the lowest first, were summed elsewhere. */
    public void set(long first, long second, long third, long fourth) {
        this.first = first;
        this.second = second;
        this.third = third;
        this.fourth = fourth;
    }

    /** Adds a number for a sign of 1, and takes away one that was added for -1. */
    public void add(int sign, long high, long low) {
        first += sign * (low & LOW_HALF);
        second += sign * (low >>> Integer.SIZE);
        third += sign * (high & LOW_HALF);
        fourth += sign * (high >> Integer.SIZE);
    }

    public long low() {
        return carriedSecond() << Integer.SIZE | (first & LOW_HALF);
    }

    public long high() {
        return carriedFourth() << Integer.SIZE | (carriedThird() & LOW_HALF);
    }

    /** The bits above those of an {@link Int128}. */
    public long top() {
        return carriedFourth() >> Integer.SIZE;
    }

    private long carriedSecond() {
        return second + (first >> Integer.SIZE);
    }

    private long carriedThird() {
        return third + (carriedSecond() >> Integer.SIZE);
    }

    private long carriedFourth() {
        return fourth + (carriedThird() >> Integer.SIZE);
    }
}
