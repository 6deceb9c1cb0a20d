package dev.orthant.io.field;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Arrays;

/** Reads numbers from the bytes of a padded array, on one thread. */
public final class NumberScanner {
    private static final int LONGEST = "-0.".length() + FieldTags.MAX_SCALE;
    private static final byte[] GREATEST_UNSIGNED = Long.toUnsignedString(-1).getBytes(US_ASCII);
    private static final int UNSIGNED_DIGITS = 19;
    private static final int THOUSANDS = 3;
    private static final int EXPONENT_DIGITS = 3;

    /** The digits of the last number. */
    long value;

    /**
     * The tag of a field, which is {@link FieldTags#WORD} unless {@link FieldTags#spelling} can give it back: no
     * leading zero, no negative zero, no bare mark.
     */
    int scan(byte[] bytes, int from, int to) {
        if (to - from > LONGEST) {
            return FieldTags.WORD;
        }
        int negative = bytes[from] == '-' ? 1 : 0;
        int start = from + negative;
        value = 0;
        int mark = append(bytes, start, to);
        int whole = mark - start;
        if (whole == 0 || (bytes[start] == '0' && whole > 1)) {
            return FieldTags.WORD;
        }
        int tag = 0;
        if (mark < to) {
            int scale = to - mark - 1;
            if ((bytes[mark] != '.' && bytes[mark] != ',')
                    || scale == 0
                    || append(bytes, mark + 1, to) < to
                    || (whole + scale > FieldTags.LONG_DIGITS && !isSmallFraction(bytes, start, to))) {
                return FieldTags.WORD;
            }
            tag = bytes[mark] == '.' ? scale : FieldTags.COMMA + scale;
        } else if (whole > UNSIGNED_DIGITS || value < 0) {
            return negative == 0 && fitsUnsigned(bytes, start, to) ? FieldTags.UNSIGNED : FieldTags.WORD;
        }
        if (value == 0 && negative == 1) {
            return FieldTags.WORD;
        }
        value = (value ^ -negative) + negative;
        return tag;
    }

    /** Whether a number is below one, and has only zeros before the digits that fit a {@code long}. */
    private static boolean isSmallFraction(byte[] bytes, int start, int to) {
        boolean small = bytes[start] == '0' && to - start - 2 <= FieldTags.MAX_SCALE;
        for (int at = start + 2; at < to - FieldTags.LONG_DIGITS; at++) {
            small &= bytes[at] == '0';
        }
        return small;
    }

    private static boolean fitsUnsigned(byte[] bytes, int from, int to) {
        int most = GREATEST_UNSIGNED.length;
        return to - from < most
                || (to - from == most && Arrays.compare(bytes, from, to, GREATEST_UNSIGNED, 0, most) <= 0);
    }

    /**
     * The value of a field such as {@code -1.2345e-06}, and NaN for any other. All that it takes are alike to
     * inference, so it leaves out those with three decimals, which could be thousands, and those near a double's limits.
     */
    public double scientific(byte[] bytes, int from, int to) {
        boolean negative = bytes[from] == '-';
        int point = from + (negative ? 2 : 1);
        value = 0;
        if (point >= to || bytes[point] != '.' || append(bytes, point - 1, point) < point) {
            return Double.NaN;
        }
        int letter = append(bytes, point + 1, to);
        int scale = letter - point - 1;
        if (scale == 0
                || scale == THOUSANDS
                || scale >= UNSIGNED_DIGITS
                || letter >= to - 1
                || (bytes[letter] != 'e' && bytes[letter] != 'E')) {
            return Double.NaN;
        }
        long digits = value;
        int sign = bytes[letter + 1];
        int first = letter + (sign == '-' || sign == '+' ? 2 : 1);
        value = 0;
        if (first == to || to - first > EXPONENT_DIGITS || append(bytes, first, to) < to) {
            return Double.NaN;
        }
        int exponent = (int) (sign == '-' ? -value : value) - scale;
        if (exponent < NearestDouble.LEAST_EXPONENT || exponent > NearestDouble.GREATEST_EXPONENT) {
            return Double.NaN;
        }
        double size = NearestDouble.ofUnsigned(digits, exponent);
        return negative ? 0 - size : size;
    }

    /** Adds the digits from here on to the end of the value, which may overflow, and says where they stop. */
    private int append(byte[] bytes, int from, int to) {
        long digits = value;
        for (int at = from; ; at += Long.BYTES) {
            long eight = DigitRuns.load(bytes, at);
            int count = Math.min(DigitRuns.count(eight), to - at);
            if (count < Long.BYTES) {
                value = digits * DigitRuns.power(count) + DigitRuns.value(eight, count);
                return at + count;
            }
            digits = digits * DigitRuns.power(Long.BYTES) + DigitRuns.value(eight, Long.BYTES);
        }
    }
}
