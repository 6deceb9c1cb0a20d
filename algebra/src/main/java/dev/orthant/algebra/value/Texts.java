package dev.orthant.algebra.value;

import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The functions on text. They count in code points and ignore the locale. */
public final class Texts {
    private Texts() {}

    public static String lower(String text) {
        return map(text, Character::toLowerCase);
    }

    public static String upper(String text) {
        return map(text, Character::toUpperCase);
    }

    private static String map(String text, IntUnaryOperator function) {
        int[] points = text.codePoints().map(function).toArray();
        return new String(points, 0, points.length);
    }

    /** Spaces only, as in SQL. */
    public static String trim(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && text.charAt(from) == ' ') {
            from++;
        }
        while (from < to && text.charAt(to - 1) == ' ') {
            to--;
        }
        return text.substring(from, to);
    }

    public static long length(String text) {
        return text.codePointCount(0, text.length());
    }

    public static String replace(String text, String search, String replacement) {
        return search.isEmpty() ? text : text.replace(search, replacement);
    }

    /** The characters at positions {@code from} to {@code from + count - 1}, as far as the text has them. */
    public static String substring(String text, long from, long count) {
        long beyond = length(text) + 1;
        if (count <= 0 || from >= beyond) {
            return "";
        }
        long start = Math.max(1, from);
        long end = from > 0 && count > beyond ? beyond : Math.min(beyond, from + count);
        int first = text.offsetByCodePoints(0, (int) start - 1);
        return end <= start ? "" : text.substring(first, text.offsetByCodePoints(0, (int) end - 1));
    }

    /** A part of the text, counted from 1 at its start or from -1 at its end. An empty separator splits nothing. */
    public static @Nullable String part(String text, String separator, long number) {
        String[] parts = separator.isEmpty() ? new String[] {text} : text.split(Pattern.quote(separator), -1);
        long index = number < 0 ? parts.length + number : number - 1;
        return index >= 0 && index < parts.length ? parts[(int) index] : null;
    }

    /** SQL's LIKE. Only the last {@code %} is retried, so no pattern takes exponential time. */
    public static boolean like(String text, String pattern) {
        int at = 0;
        int wanted = 0;
        int afterRun = -1;
        int runEnd = 0;
        while (at < text.length()) {
            int symbol = wanted < pattern.length() ? pattern.codePointAt(wanted) : -1;
            if (symbol == '%') {
                afterRun = ++wanted;
                runEnd = at;
            } else if (symbol == '_' || symbol == text.codePointAt(at)) {
                at = text.offsetByCodePoints(at, 1);
                wanted += Character.charCount(symbol);
            } else if (afterRun >= 0) {
                runEnd = text.offsetByCodePoints(runEnd, 1);
                at = runEnd;
                wanted = afterRun;
            } else {
                return false;
            }
        }
        while (wanted < pattern.length() && pattern.charAt(wanted) == '%') {
            wanted++;
        }
        return wanted == pattern.length();
    }
}
