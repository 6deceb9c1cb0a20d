package dev.orthant.algebra.column;

import dev.orthant.algebra.model.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.nio.ByteBuffer;

/** Integers of 128 bits, in two's complement: a signed high {@code long} and an unsigned low one. */
public final class Int128 {
    private static final long LOW_HALF = 0xFFFF_FFFFL;

    /** A correction that may be this much off, in proportion, must still round a quotient the same way. */
    private static final double DOUBT = 0x1p-30;

    /** Each power of ten up to a decimal's precision: its two halves, the nearest double, and what that lacks. */
    private record Power(long high, long low, double nearest, double rest) {}

    private static final Power[] POWERS = new Power[Type.MAX_PRECISION + 1];

    static {
        for (int digits = 0; digits < POWERS.length; digits++) {
            BigInteger power = BigInteger.TEN.pow(digits);
            double nearest = power.doubleValue();
            double rest = power.subtract(new BigDecimal(nearest).toBigInteger()).doubleValue();
            POWERS[digits] = new Power(high(power), power.longValue(), nearest, rest);
        }
    }

    private Int128() {}

    /** The high half of a number. Its {@code longValue()} is the low one. */
    public static long high(BigInteger number) {
        return number.shiftRight(Long.SIZE).longValue();
    }

    public static BigInteger toBigInteger(long high, long low) {
        return new BigInteger(
                ByteBuffer.allocate(2 * Long.BYTES).putLong(high).putLong(low).array());
    }

    public static BigDecimal toBigDecimal(long high, long low, int scale) {
        return fitsLong(high, low) ? BigDecimal.valueOf(low, scale) : new BigDecimal(toBigInteger(high, low), scale);
    }

    public static boolean fitsLong(long high, long low) {
        return high == low >> 63;
    }

    /** Whether the number has at most so many digits. */
    public static boolean fits(long high, long low, int precision) {
        Power power = POWERS[precision];
        return high < 0
                ? compare(high, low, negatedHigh(power.high, power.low), -power.low) > 0
                : compare(high, low, power.high, power.low) < 0;
    }

    public static int compare(long high, long low, long otherHigh, long otherLow) {
        return high == otherHigh ? Long.compareUnsigned(low, otherLow) : Long.compare(high, otherHigh);
    }

    /** The high half of the negated number. The low one is {@code -low}. */
    public static long negatedHigh(long high, long low) {
        return ~high + (~(low | -low) >>> 63);
    }

    /** 1 if adding two unsigned numbers carries, and else 0. */
    public static long carry(long first, long second) {
        return ((first & second) | ((first | second) & ~(first + second))) >>> 63;
    }

    /** The double nearest to a decimal of this scale over a positive count. */
    public static double quotient(long high, long low, int scale, int count) {
        long sign = high >> 63;
        long upper = sign == 0 ? high : negatedHigh(high, low);
        long lower = (low ^ sign) - sign;
        // The dividend and the divisor are each held as a double and what that lacks, which gives some 100 bits.
        double dividend = 0;
        double lacking = 0;
        for (int piece = 0; piece < 4; piece++) {
            long half = piece < 2 ? upper : lower;
            double bits = (double) (piece % 2 == 0 ? half >>> Integer.SIZE : half & LOW_HALF);
            double shifted = dividend * 0x1p32;
            dividend = shifted + bits;
            lacking = lacking * 0x1p32 + (bits - (dividend - shifted));
        }
        Power power = POWERS[scale];
        double divisor = power.nearest * count;
        double divisorLacks = Math.fma(power.nearest, count, -divisor) + power.rest * count;
        double rough = dividend / divisor;
        double correction = (Math.fma(-rough, divisor, dividend) + lacking - rough * divisorLacks) / divisor;
        double nearest = rough + correction * (1 + DOUBT);
        if (nearest == rough + correction * (1 - DOUBT)) {
            return sign == 0 ? nearest : -nearest;
        }
        BigDecimal exact = toBigDecimal(high, low, scale);
        return (count == 1 ? exact : exact.divide(BigDecimal.valueOf(count), MathContext.DECIMAL128)).doubleValue();
    }
}
