package dev.orthant.io.field;

import java.math.BigInteger;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * Rounds digits times a power of ten to the nearest double, after Eisel and Lemire. One product with the first 64 bits
 * of the power settles all but the numbers that lie almost halfway between two doubles, and the JDK reads those.
 */
public final class NearestDouble {
    /** Within these exponents every result but zero is a normal double. */
    static final int LEAST_EXPONENT = -300;

    static final int GREATEST_EXPONENT = 280;

    private static final int FRACTION_BITS = 52;

    /** The first 64 bits of each power of ten. A file needs few of them, so each is worked out on first use. */
    private static final AtomicLongArray POWERS = new AtomicLongArray(GREATEST_EXPONENT - LEAST_EXPONENT + 1);

    private NearestDouble() {}

    /** The value of a field that is held as a number. */
    public static double ofField(int tag, long value) {
        if (tag == FieldTags.UNSIGNED) {
            return ofUnsigned(value, 0);
        }
        boolean scientific = FieldTags.isScientific(tag);
        long size = Double.doubleToRawLongBits(ofUnsigned(
                scientific ? Scientific.digits(value) : Math.abs(value),
                scientific ? Scientific.power(tag, value) : -FieldTags.scale(tag)));
        return Double.longBitsToDouble(size | (value & Long.MIN_VALUE));
    }

    static double ofUnsigned(long digits, int exponent) {
        if (digits == 0) {
            return 0;
        }
        int zeros = Long.numberOfLeadingZeros(digits);
        long first = digits << zeros;
        long power = power(exponent);
        // Both factors have their top bit set, which adding them makes up for. The true product is less than 2 greater.
        long product = Math.multiplyHigh(first, power) + first + power;
        int dropped = Long.SIZE - 1 - FRACTION_BITS - Long.numberOfLeadingZeros(product);
        long pastHalf = (product & ((1L << dropped) - 1)) - (1L << (dropped - 1));
        if ((pastHalf + 1) >>> 1 == 0) {
            return nearHalfway(digits, exponent);
        }
        long significand = (product >>> dropped) + (-pastHalf >>> 63);
        // The significand's top bit adds one to the exponent, and rounding up may carry another.
        long biased = (long) binaryExponent(exponent) + dropped - zeros + FRACTION_BITS + Double.MAX_EXPONENT;
        return Double.longBitsToDouble((biased << FRACTION_BITS) + significand);
    }

    private static double nearHalfway(long digits, int exponent) {
        return Double.parseDouble(Long.toUnsignedString(digits) + "e" + exponent);
    }

    /** The binary logarithm of a power of ten, rounded down. */
    private static int binaryExponent(int exponent) {
        return (exponent * 217_706) >> 16;
    }

    private static long power(int exponent) {
        long known = POWERS.getOpaque(exponent - LEAST_EXPONENT);
        return known == 0 ? computePower(exponent) : known;
    }

    private static long computePower(int exponent) {
        long bits = BigInteger.TEN
                .pow(Math.max(0, exponent))
                .shiftLeft(Long.SIZE - 1 - binaryExponent(exponent))
                .divide(BigInteger.TEN.pow(Math.max(0, -exponent)))
                .longValue();
        POWERS.set(exponent - LEAST_EXPONENT, bits);
        return bits;
    }
}
