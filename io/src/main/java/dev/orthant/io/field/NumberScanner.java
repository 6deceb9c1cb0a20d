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

    /** The most digits that are read in one go. */
    private static final int RUN = 3 * Long.BYTES;

    /** Stands for a power of ten that is misspelt or left to others. */
    private static final int NO_POWER = Integer.MIN_VALUE;

    /** The digits of the last number, or what {@link Scientific} makes of them. */
    long value;

    /**
     * The tag of a field, which is {@link FieldTags#WORD} unless {@link FieldTags#spelling} can give it back: no
     * leading zero, no negative zero, no bare mark.
     */
    int scan(byte[] bytes, int from, int to) {
        if (to - from > LONGEST) {
            return FieldTags.WORD;
        }
        // Without a branch, since signs may come at random.
        int negative = (((bytes[from] & 0xFF) ^ '-') - 1) >>> 31;
        int start = from + negative;
        value = 0;
        long eight = DigitRuns.load(bytes, start);
        int mark = start + DigitRuns.count(eight);
        int end;
        if (mark < Math.min(to, start + Long.BYTES)) {
            // With the mark taken out, the digits on both sides of it are read as one run.
            long before = (1L << ((mark - start) * Byte.SIZE)) - 1;
            end = append((eight & before) | (DigitRuns.load(bytes, start + 1) & ~before), bytes, start + 1, to);
            end = end - start > RUN ? append(bytes, end, to) : end;
        } else {
            mark = append(eight, bytes, start, to);
            end = mark < to ? append(bytes, mark + 1, to) : to;
        }
        int whole = mark - start;
        if (whole == 0 || (bytes[start] == '0' && whole > 1)) {
            return FieldTags.WORD;
        }
        int tag = 0;
        if (mark < to) {
            if (bytes[mark] != '.' && bytes[mark] != ',') {
                return FieldTags.WORD;
            }
            int scale = end - mark - 1;
            if (end < to) {
                tag = whole == 1 ? withExponent(bytes, mark, end, to) : FieldTags.WORD;
            } else if (scale == 0 || (whole + scale > FieldTags.LONG_DIGITS && !isSmallFraction(bytes, start, to))) {
                return FieldTags.WORD;
            } else {
                tag = bytes[mark] == '.' ? scale : FieldTags.COMMA + scale;
            }
        } else if (whole > UNSIGNED_DIGITS || value < 0) {
            return negative == 0 && fitsUnsigned(bytes, start, to) ? FieldTags.UNSIGNED : FieldTags.WORD;
        }
        if (value == 0 && negative == 1) {
            return FieldTags.WORD;
        }
        value = (value ^ -negative) + negative;
        return tag;
    }

    /** The tag of a number whose digits, one before the mark and the rest up to the letter, have been read. */
    private int withExponent(byte[] bytes, int mark, int letter, int to) {
        int power = power(bytes, mark, letter, to);
        if (power == NO_POWER || bytes[mark] != '.' || bytes[mark - 1] == '0' || letter - mark > Scientific.DIGITS) {
            return FieldTags.WORD;
        }
        int sign = bytes[letter + 1];
        int first = letter + (sign < '0' ? 2 : 1);
        int size = Math.abs(power + letter - mark - 1);
        int zeros = to - first - (size < 10 ? 1 : size < 100 ? 2 : 3);
        if (zeros > 1 || (size == 0 && sign == '-')) {
            return FieldTags.WORD;
        }
        value = Scientific.value(value, power);
        return Scientific.tag(
                power,
                (bytes[letter] == 'E' ? Scientific.CAPITAL : 0)
                        | (sign == '+' ? Scientific.PLUS : 0)
                        | zeros * Scientific.PADDED);
    }

    /**
     * The power of ten that multiplies the digits before the letter of an exponent. All numbers that have one are alike to
     * inference, so it leaves out those with three decimals, which could be thousands, and those near a double's limits.
     */
    private static int power(byte[] bytes, int mark, int letter, int to) {
        int scale = letter - mark - 1;
        int sign = bytes[letter + 1];
        int first = letter + (sign == '-' || sign == '+' ? 2 : 1);
        long eight = DigitRuns.load(bytes, first);
        if (scale == 0
                || scale == THOUSANDS
                || (bytes[letter] | ('e' - 'E')) != 'e'
                || first >= to
                || to - first > Math.min(EXPONENT_DIGITS, DigitRuns.count(eight))) {
            return NO_POWER;
        }
        int size = (int) DigitRuns.value(eight, to - first);
        int power = (sign == '-' ? -size : size) - scale;
        return power < NearestDouble.LEAST_EXPONENT || power > NearestDouble.GREATEST_EXPONENT ? NO_POWER : power;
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

    /** The value of a word such as {@code -1.234500000000000000e-06}, which no tag can hold, and NaN for any other. */
    public double scientific(byte[] bytes, int from, int to) {
        boolean negative = bytes[from] == '-';
        int point = from + (negative ? 2 : 1);
        value = 0;
        if (point >= to || bytes[point] != '.' || append(bytes, point - 1, point) < point) {
            return Double.NaN;
        }
        int letter = append(bytes, point + 1, to);
        int power = letter - point > UNSIGNED_DIGITS ? NO_POWER : power(bytes, point, letter, to);
        if (power == NO_POWER) {
            return Double.NaN;
        }
        double size = NearestDouble.ofUnsigned(value, power);
        return negative ? 0 - size : size;
    }

    /** Adds up to a {@link #RUN} of digits to the end of the value, which may overflow, and says where they stop. */
    private int append(byte[] bytes, int from, int to) {
        return append(DigitRuns.load(bytes, from), bytes, from, to);
    }

    /** The same, with these in place of the first eight. */
    private int append(long first, byte[] bytes, int from, int to) {
        int count = Math.min(DigitRuns.count(first), to - from);
        if (count < Long.BYTES) {
            value = value * DigitRuns.power(count) + DigitRuns.value(first, count);
            return from + count;
        }
        // Both are read whatever the length, which costs less than a branch on a length that varies.
        long second = DigitRuns.load(bytes, from + Long.BYTES);
        long third = DigitRuns.load(bytes, from + 2 * Long.BYTES);
        int inSecond = Math.min(DigitRuns.count(second), to - from - Long.BYTES);
        int inThird = Math.min(DigitRuns.count(third), to - from - 2 * Long.BYTES) & -(inSecond / Long.BYTES);
        long digits = value * DigitRuns.power(Long.BYTES) + DigitRuns.value(first, Long.BYTES);
        digits = digits * DigitRuns.power(inSecond) + DigitRuns.value(second, inSecond);
        value = digits * DigitRuns.power(inThird) + DigitRuns.value(third, inThird);
        return from + Long.BYTES + inSecond + inThird;
    }
}
