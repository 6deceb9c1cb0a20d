package dev.orthant.io.infer;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * Reads numbers that have this decimal mark, and any other sign between their thousands.
 *
 * @param declared whether the column is known to hold numbers, so that what looks like a code (007, 0E0, +4930123456)
 *     is one too
 */
record NumberSpelling(char mark, boolean declared) implements FieldFormat {
    private static final String SEPARATORS = ",. '\u00a0\u202f\u2009\u2019";
    private static final int LONGEST = 1000;
    private static final int PHONE_DIGITS = 7;
    private static final int EXPONENT_DIGITS = 3;

    /** A {@code Double} if it has an exponent, else a {@code BigDecimal}. */
    @Override
    public @Nullable Object read(String text) {
        if (text.isEmpty() || text.length() > LONGEST) {
            return null;
        }
        boolean plus = text.charAt(0) == '+';
        boolean minus = text.charAt(0) == '-' || text.charAt(0) == '\u2212';
        StringBuilder plain = new StringBuilder(minus ? "-" : "");
        int start = plus || minus ? 1 : 0;
        int at = whole(text, start, plain);
        if (at < 0 || (!declared && at - start > 1 && text.charAt(start) == '0')) {
            return null;
        }
        boolean fraction = at < text.length() && text.charAt(at) == mark;
        if (fraction) {
            int end = digits(text, at + 1);
            if (end == at + 1) {
                return null;
            }
            plain.append('.').append(text, at + 1, end);
            at = end;
        } else if (at == start) {
            return null;
        }
        if (at == text.length()) {
            boolean phone = plus && !fraction && plain.length() >= PHONE_DIGITS;
            return phone && !declared ? null : new BigDecimal(plain.toString());
        }
        return withExponent(plain.toString(), text.substring(at));
    }

    private @Nullable Double withExponent(String mantissa, String rest) {
        boolean signed = rest.startsWith("+", 1) || rest.startsWith("-", 1);
        int start = signed ? 2 : 1;
        int count = rest.length() - start;
        if (Character.toLowerCase(rest.charAt(0)) != 'e'
                || count < 1
                || count > EXPONENT_DIGITS
                || digits(rest, start) < rest.length()
                || (!declared && !signed && mantissa.equals("0"))) {
            return null;
        }
        double value = Double.parseDouble(mantissa + rest);
        boolean vanished = value == 0 && new BigDecimal(mantissa).signum() != 0;
        return Double.isFinite(value) && !vanished ? Double.valueOf(value + 0.0) : null;
    }

    /** Whether the sign may stand between thousands. */
    boolean isSeparator(char sign) {
        return sign != mark && SEPARATORS.indexOf(sign) >= 0;
    }

    /** Copies the digits before the mark, and says where they end: -1 if they are wrongly grouped. */
    private int whole(String text, int start, StringBuilder plain) {
        int at = digits(text, start);
        plain.append(text, start, at);
        char separator = at < text.length() ? text.charAt(at) : mark;
        if (!isSeparator(separator)) {
            return at;
        }
        int leading = at - start;
        if (leading == 0 || leading > 3 || text.charAt(start) == '0') {
            return -1;
        }
        // Groups of three or, as in India, groups of two before one of three.
        int twos = 0;
        int threes = 0;
        while (at < text.length() && text.charAt(at) == separator) {
            int end = digits(text, at + 1);
            if (end - at - 1 == 3) {
                threes++;
            } else if (end - at - 1 == 2 && threes == 0 && separator == ',' && leading < 3) {
                twos++;
            } else {
                return -1;
            }
            plain.append(text, at + 1, end);
            at = end;
        }
        return twos == 0 || threes == 1 ? at : -1;
    }

    private static int digits(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at;
    }
}
