package dev.orthant.io.infer;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads, beside the usual dates, what is one only in a column that is declared so: 20240131, and a month or a quarter,
 * which stands for its first day.
 */
record CompactDates(DateSpelling usual) implements FieldFormat {
    private static final Pattern DAY =
            Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)(?:[T ]?(\\d\\d)(\\d\\d)(\\d\\d)Z?|[T ].+)?");
    private static final Pattern MONTH = Pattern.compile("(\\d{4})(?:[-/]|-?M)(\\d\\d?)");
    private static final Pattern QUARTER = Pattern.compile("(\\d{4})[- ]?Q([1-4])");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d\\d?|[A-Za-z]{3,9})[-/ ](\\d{4})");

    @Override
    public @Nullable Object read(String text) {
        Object value = usual.read(text);
        return value != null ? value : usual.read(inFull(text));
    }

    private static String inFull(String text) {
        Matcher parts = DAY.matcher(text);
        if (parts.matches()) {
            return parts.group(1) + "-" + parts.group(2) + "-" + parts.group(3)
                    + (parts.group(4) != null
                            ? "T" + parts.group(4) + ":" + parts.group(5) + ":" + parts.group(6)
                            : text.substring(parts.end(3)));
        } else if (parts.usePattern(MONTH).matches()) {
            return parts.group(1) + "-" + parts.group(2) + "-1";
        } else if (parts.usePattern(QUARTER).matches()) {
            return parts.group(1) + "-" + (3 * Integer.parseInt(parts.group(2)) - 2) + "-1";
        } else if (parts.usePattern(YEAR_LAST).matches()) {
            return Character.isDigit(text.charAt(0))
                    ? parts.group(2) + "-" + parts.group(1) + "-1"
                    : "1 " + parts.group(1) + " " + parts.group(2);
        }
        return "";
    }
}
