package dev.orthant.algebra.engine.kernel;

import java.math.BigInteger;

/** Divides by one positive number with a multiplication and a shift, which is several times faster than a division. */
final class Divisor {
    /** The greatest power of ten that a {@code long} holds. */
    static final int MOST_PLACES = 18;

    private static final long[] POWERS_OF_TEN = new long[MOST_PLACES + 1];

    static {
        POWERS_OF_TEN[0] = 1;
        for (int places = 1; places <= MOST_PLACES; places++) {
            POWERS_OF_TEN[places] = 10 * POWERS_OF_TEN[places - 1];
        }
    }

    final long value;

    /** The reciprocal, rounded up to 64 unsigned bits. */
    private final long reciprocal;

    private final int shift;

    Divisor(long value) {
        this.value = value;
        int bits = Long.SIZE - Long.numberOfLeadingZeros(value - 1);
        BigInteger scaled = BigInteger.ONE.shiftLeft(Long.SIZE - 1 + bits).add(BigInteger.valueOf(value - 1));
        reciprocal = value == 1 ? 0 : scaled.divide(BigInteger.valueOf(value)).longValue();
        shift = Math.max(0, bits - 1);
    }

    static long powerOfTen(int places) {
        return POWERS_OF_TEN[places];
    }

    /** The quotient, rounded down. */
    long floor(long dividend) {
        long sign = dividend >> 63;
        long magnitude = dividend ^ sign;
        return ((Math.multiplyHigh(magnitude, reciprocal) + magnitude) >>> shift) ^ sign;
    }

    /** What {@code %} leaves of any number that is congruent to the dividend and has this sign, which is -1 or 0. */
    long remainder(long dividend, long sign) {
        long rest = dividend - floor(dividend) * value;
        return rest - (value & sign & (-rest >> 63));
    }
}
