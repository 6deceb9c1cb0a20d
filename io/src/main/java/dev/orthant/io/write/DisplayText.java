package dev.orthant.io.write;

import dev.orthant.algebra.value.Spelling;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Shows values to people: distinct values look distinct, and no control character reaches a terminal. */
public final class DisplayText {
    private static final int ROUNDED_DIGITS = 6;
    private static final int JOINER = 0x200D;
    private static final int AS_EMOJI = 0xFE0F;

    /** The first and last of each run of code points that take two columns. */
    private static final int[] WIDE = {
        0x1100, 0x115F, 0x231A, 0x231B, 0x23E9, 0x23EC, 0x2614, 0x2615, 0x2648, 0x2653, 0x26A1, 0x26A1, 0x26AA, 0x26AB,
        0x26BD, 0x26BE, 0x26C4, 0x26C5, 0x2705, 0x2705, 0x2728, 0x2728, 0x274C, 0x274C, 0x2753, 0x2755, 0x2B50, 0x2B50,
        0x2E80, 0x303E, 0x3041, 0xA4CF, 0xA960, 0xA97F, 0xAC00, 0xD7A3, 0xF900, 0xFAFF, 0xFE30, 0xFE6F, 0xFF01, 0xFF60,
        0xFFE0, 0xFFE6, 0x1F300, 0x1F64F, 0x1F680, 0x1F6FF, 0x1F7E0, 0x1F7F0, 0x1F900, 0x1FAFF, 0x20000, 0x3FFFD
    };

    private DisplayText() {}

    /** A text gets quotes where it could be taken for null, ALL, nothing or another text. */
    public static String of(@Nullable Object value) {
        if (!(value instanceof String text)) {
            return value == null ? "null" : Spelling.text(value);
        }
        boolean unclear = text.isEmpty()
                || text.equals("null")
                || text.equals("ALL")
                || !text.equals(text.strip())
                || (text.startsWith("\"") && text.endsWith("\""))
                || text.codePoints().anyMatch(DisplayText::isControl);
        return unclear ? safe(Spelling.literal(text)) : text;
    }

    /** As {@link #of}, but a double has six digits or as many as stand before its point. */
    static String rounded(@Nullable Object value) {
        if (value instanceof Double number) {
            int whole = (int) Math.log10(Math.max(1, Math.abs(number))) + 1;
            MathContext digits = new MathContext(Math.max(ROUNDED_DIGITS, whole));
            double shorter = BigDecimal.valueOf(number).round(digits).doubleValue();
            return of(Double.isFinite(shorter) ? shorter : number);
        }
        return of(value);
    }

    /** Escapes control characters, and those that change the direction of writing. */
    public static String safe(String text) {
        return Spelling.escaped(text).codePoints().mapToObj(DisplayText::safe).collect(Collectors.joining());
    }

    static String safe(int point) {
        return isControl(point) ? String.format(Locale.ROOT, "\\u%04x", point) : Character.toString(point);
    }

    private static boolean isControl(int point) {
        return Character.isISOControl(point)
                || (point >= 0x2028 && point <= 0x202E)
                || (point >= 0x2066 && point <= 0x2069)
                || (point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE);
    }

    /** The columns that a text takes in a terminal. */
    static int width(String text) {
        int total = 0;
        int previous = 0;
        for (int at = 0; at < text.length(); at += Character.charCount(previous)) {
            int point = text.codePointAt(at);
            total += width(point, previous);
            previous = point;
        }
        return total;
    }

    private static int width(int point, int previous) {
        if (point < 0x300) {
            return 1;
        } else if (point == AS_EMOJI) {
            return isWide(previous) ? 0 : 1;
        }
        int type = Character.getType(point);
        boolean merges = type == Character.NON_SPACING_MARK
                || type == Character.ENCLOSING_MARK
                || type == Character.FORMAT
                || (previous == JOINER && type == Character.OTHER_SYMBOL)
                || (point >= 0x1F3FB && point <= 0x1F3FF && isWide(previous))
                || (point >= 0x1160 && point <= 0x11FF);
        return merges ? 0 : isWide(point) ? 2 : 1;
    }

    private static boolean isWide(int point) {
        for (int run = 0; run < WIDE.length && point >= WIDE[run]; run += 2) {
            if (point <= WIDE[run + 1]) {
                return true;
            }
        }
        return false;
    }

    /** Cuts a text to at most this width, with an ellipsis for what is left out. */
    public static String cut(String text, int most) {
        if (width(text) <= most) {
            return text;
        }
        int end = 0;
        for (int used = 0, previous = 0; ; end += Character.charCount(previous)) {
            int point = text.codePointAt(end);
            used += width(point, previous);
            previous = point;
            if (used >= most) {
                return text.substring(0, end) + "…";
            }
        }
    }

    static String pad(String text, int width, boolean toRight) {
        String spaces = " ".repeat(Math.max(0, width - width(text)));
        return toRight ? spaces + text : text + spaces;
    }
}
