package dev.orthant.io.infer;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads dates and timestamps. A year in front, or a month by name, leaves no doubt about the order.
 *
 * @param dayFirst the order of 01/02/2024
 * @param century the first of the hundred years that two digits may mean; 0 if they mean none
 */
record DateSpelling(boolean dayFirst, int century) implements FieldFormat {
    private static final int ISO_LENGTH = "1995-01-31".length();
    private static final int LONGEST = 64;

    /** Compiled only once a file has something other than ISO dates. */
    private static final class Patterns {
        static final Pattern DIGITS = Pattern.compile("(\\d{1,4})([-/.]) ?(\\d{1,2})\\2 ?(\\d{1,4})");
        static final Pattern DAY_MONTH =
                Pattern.compile("(\\d{1,2})\\.?[- /]?([A-Za-z]{3,9})[.,]?[- /]?(\\d{4}|\\d\\d)");
        static final Pattern MONTH_DAY = Pattern.compile("([A-Za-z]{3,9})\\.? (\\d{1,2})(?:st|nd|rd|th)?,? (\\d{4})");
        static final Pattern TIME =
                Pattern.compile("(?:T|,? +)(\\d{1,2}):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,6})0{0,3})?)?"
                        + "(?:[ \u202f]?([AaPp])[Mm])?(?:Z| ?UTC|\\+00(?::?00)?)?");
    }

    /** A {@code LocalDate} or a {@code LocalDateTime}. */
    @Override
    public @Nullable Object read(String text) {
        if (text.length() < "1/1/95".length() || text.length() > LONGEST || !hasDigit(text)) {
            return null;
        }
        try {
            return isIso(text)
                    ? date(text.substring(0, 4), Integer.parseInt(text, 5, 7, 10), Integer.parseInt(text, 8, 10, 10))
                    : spelt(text);
        } catch (DateTimeException noSuchDay) {
            return null;
        }
    }

    private static boolean hasDigit(String text) {
        for (int at = 0; at < text.length(); at++) {
            if (Character.isDigit(text.charAt(at))) {
                return true;
            }
        }
        return false;
    }

    private static boolean isIso(String text) {
        boolean iso = text.length() == ISO_LENGTH;
        for (int at = 0; iso && at < ISO_LENGTH; at++) {
            char sign = text.charAt(at);
            iso = (at == 4 || at == 7) ? sign == '-' : sign >= '0' && sign <= '9';
        }
        return iso;
    }

    private @Nullable Object spelt(String text) {
        Matcher parts = Patterns.DIGITS.matcher(text);
        LocalDate date;
        if (parts.lookingAt()) {
            date = ofDigits(parts.group(1), number(parts, 3), parts.group(4));
        } else if (parts.usePattern(Patterns.DAY_MONTH).lookingAt()) {
            date = date(parts.group(3), month(parts.group(2)), number(parts, 1));
        } else if (parts.usePattern(Patterns.MONTH_DAY).lookingAt()) {
            date = date(parts.group(3), month(parts.group(1)), number(parts, 2));
        } else {
            return null;
        }
        if (date == null || parts.end() == text.length()) {
            return date;
        }
        LocalTime time = time(text.substring(parts.end()));
        return time == null ? null : date.atTime(time);
    }

    private @Nullable LocalDate ofDigits(String first, int second, String third) {
        if (first.length() > 2) {
            return third.length() > 2 ? null : date(first, second, Integer.parseInt(third));
        }
        return dayFirst ? date(third, second, Integer.parseInt(first)) : date(third, Integer.parseInt(first), second);
    }

    private @Nullable LocalDate date(String year, int month, int day) {
        int number = Integer.parseInt(year);
        if (year.length() == 2 && century > 0) {
            return LocalDate.of(century + Math.floorMod(number - century, 100), month, day);
        }
        return year.length() == 4 && number > 0 ? LocalDate.of(number, month, day) : null;
    }

    /** From 1, or 0 for a word that starts no month's name. */
    private static int month(String name) {
        String upper = name.toUpperCase(Locale.ROOT);
        for (Month month : Month.values()) {
            if (month.name().startsWith(upper)) {
                return month.getValue();
            }
        }
        return 0;
    }

    private static @Nullable LocalTime time(String text) {
        Matcher parts = Patterns.TIME.matcher(text);
        if (!parts.matches()) {
            return null;
        }
        int hour = number(parts, 1);
        String half = parts.group(5);
        if (half != null) {
            if (hour < 1 || hour > 12) {
                return null;
            }
            hour = hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
        }
        String fraction = parts.group(4);
        int nanos = fraction == null ? 0 : Integer.parseInt(fraction + "0".repeat(9 - fraction.length()));
        return LocalTime.of(hour, number(parts, 2), number(parts, 3), nanos);
    }

    private static int number(Matcher parts, int group) {
        String digits = parts.group(group);
        return digits == null ? 0 : Integer.parseInt(digits);
    }
}
