package dev.orthant.io.field;

/**
 * Holds a number such as {@code -1.2345e-06} in a negative tag and a {@code long}. The value has the sign, the digits and
 * the low bits of the power of ten that multiplies them. The tag has the power's high bits and how it was spelt.
 */
final class Scientific {
    /** So many digits leave room for the low bits. A double needs no more. */
    static final int DIGITS = 17;

    /** The ways to spell an exponent, which may be combined: {@code E6}, {@code e+6} and {@code e06}. */
    static final int CAPITAL = 1;

    static final int PLUS = 2;
    static final int PADDED = 4;

    private static final int STYLE_BITS = 3;
    private static final int LOW_BITS = 6;
    private static final int LOW_MASK = (1 << LOW_BITS) - 1;

    /** Added to a power, it makes the high bits negative. */
    private static final int BIAS = -512;

    private Scientific() {}

    static int tag(int power, int style) {
        return (power + BIAS) >> LOW_BITS << STYLE_BITS | style;
    }

    /** The value of a positive number. Its negation is that of the negative one. */
    static long value(long digits, int power) {
        return digits << LOW_BITS | (power & LOW_MASK);
    }

    static long digits(long value) {
        return Math.abs(value) >>> LOW_BITS;
    }

    static int power(int tag, long value) {
        return (tag >> STYLE_BITS << LOW_BITS | ((int) Math.abs(value) & LOW_MASK)) - BIAS;
    }

    static String spelling(int tag, long value) {
        String digits = Long.toString(digits(value));
        int exponent = power(tag, value) + digits.length() - 1;
        return (value < 0 ? "-" : "") + digits.charAt(0) + "." + digits.substring(1)
                + ((tag & CAPITAL) == 0 ? "e" : "E")
                + (exponent < 0 ? "-" : (tag & PLUS) == 0 ? "" : "+")
                + ((tag & PADDED) == 0 ? "" : "0")
                + Math.abs(exponent);
    }
}
