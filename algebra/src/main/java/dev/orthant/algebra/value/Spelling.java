package dev.orthant.algebra.value;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How values and names are written in results, scripts and messages. */
public final class Spelling {
    /** The words that a script cannot use as a name without backticks. */
    public static final Set<String> RESERVED = Set.of(
            "all", "and", "as", "between", "case", "else", "end", "false", "in", "is", "let", "like", "not", "null",
            "or", "then", "true", "when", "where");

    private static final Pattern PLAIN_NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{Nd}_]*");

    private Spelling() {}

    /** A value as a result shows it, and as {@code cast(x as text)} gives it. */
    public static String text(Object value) {
        if (value instanceof BigDecimal number) {
            return number.toPlainString();
        } else if (value instanceof Double number) {
            return doubleText(number);
        } else if (value instanceof LocalDateTime time) {
            return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
        }
        return value.toString();
    }

    private static String doubleText(double number) {
        BigDecimal digits = Numbers.digits(number).stripTrailingZeros();
        int exponent = digits.precision() - digits.scale() - 1;
        if (exponent < -7 || exponent >= 21) {
            return digits.movePointLeft(exponent).toPlainString() + "e" + exponent;
        }
        return digits.setScale(Math.max(1, digits.scale())).toPlainString();
    }

    /** A value as a script writes it. */
    public static String literal(@Nullable Object value) {
        if (value == null) {
            return "null";
        } else if (value instanceof String text) {
            return '"' + escaped(text.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
        } else if (value instanceof LocalDate || value instanceof LocalDateTime) {
            return "@" + text(value);
        }
        String text = text(value);
        return value instanceof Double && !text.contains("e") ? text + "e0" : text;
    }

    /** A name as a script writes it. A backtick inside backticks is doubled. */
    public static String name(String name) {
        return PLAIN_NAME.matcher(name).matches() && !RESERVED.contains(name)
                ? name
                : "`" + name.replace("`", "``") + "`";
    }

    /** A name inside a piece of script that a message suggests. */
    public static String escapedName(String name) {
        return escaped(name(name));
    }

    /** A name as a message shows it. */
    public static String quoted(String name) {
        return "`" + escaped(name) + "`";
    }

    /** Control characters become escapes, so that data cannot drive a terminal through a message. */
    public static String escaped(String text) {
        StringBuilder result = new StringBuilder();
        text.codePoints().forEach(point -> {
            switch (point) {
                case '\n' -> result.append("\\n");
                case '\r' -> result.append("\\r");
                case '\t' -> result.append("\\t");
                default ->
                    result.append(
                            Character.isISOControl(point)
                                    ? String.format(Locale.ROOT, "\\u%04x", point)
                                    : Character.toString(point));
            }
        });
        return result.toString();
    }

    /** A count with thousands separators. */
    public static String count(Number count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    /** A count and its noun, as in "1 cell" or "2,000 cells". */
    public static String count(long count, String noun) {
        return count(count) + " " + noun + (count == 1 ? "" : "s");
    }
}
