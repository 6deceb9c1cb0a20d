package dev.orthant.parquet.decode;

import dev.orthant.algebra.value.Values;

/** Widens a float through its digits, as {@link Values#fromJava} does, but without a string for the usual sizes. */
final class FloatDigits {
    /** A float times any of these is exact as a double. */
    private static final double[] POWERS = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12};

    private static final int FRACTION_BITS = 23;
    private static final double DIGITS_PER_BIT = 0.30103;

    private FloatDigits() {}

    static double widen(float value) {
        float size = Math.abs(value);
        if (size == 0 || !Float.isFinite(value)) {
            return value;
        } else if (size >= 1e-3f && size < 1e7f) {
            // With so few places, at most one decimal lies among the numbers that round to the float.
            int first = (int) ((FRACTION_BITS - 1 - Math.getExponent(size)) * DIGITS_PER_BIT);
            for (int places = first; places < POWERS.length; places++) {
                double scaled = size * POWERS[places];
                double digits = Math.rint(scaled);
                if (Math.abs(digits - scaled) == 0.5 && places > first) {
                    break;
                } else if ((float) (digits / POWERS[places]) == size) {
                    return Math.copySign(digits / POWERS[places], value);
                }
            }
        }
        return Double.parseDouble(Float.toString(value));
    }
}
