package dev.orthant.io.infer;

import dev.orthant.algebra.value.Numbers;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * What is known of a file's spellings before its columns are looked at.
 *
 * @param decimal the decimal mark, if the caller gave it
 * @param dayFirst the order of 01/02/2024, if the caller gave it
 * @param century the first year that two digits may mean, or 0
 * @param nulls the words that are null in any column, if the caller gave them
 * @param local whether the file is of a kind that follows local habit: separated by semicolons, or a workbook
 * @param dashIsZero whether a lone dash among numbers is zero and not null, if the caller said so
 * @param durations what 1:30 is made of, if the caller said so
 */
public record Conventions(
        Optional<Character> decimal,
        Optional<Boolean> dayFirst,
        int century,
        Optional<List<String>> nulls,
        boolean local,
        Optional<Boolean> dashIsZero,
        Optional<String> durations) {
    static final Conventions NONE = new Conventions(
            Optional.empty(), Optional.empty(), 0, Optional.empty(), false, Optional.empty(), Optional.empty());

    private static final Set<String> USUAL_NULLS = Set.of("NA", "N/A", "#N/A", "NULL", "NAN", "\\N");
    private static final int LONGEST_NULL = 4;

    /** Whether a field is a number or a date in any usual spelling. */
    public static boolean looksLikeData(String field) {
        return new NumberSpelling('.', false).read(field) != null
                || new NumberSpelling(',', false).read(field) != null
                || looksLikeDate(field);
    }

    public static boolean looksLikeDate(String field) {
        return new DateSpelling(true, 0).read(field) != null || new DateSpelling(false, 0).read(field) != null;
    }

    /** Whether a field is neither null, nor a number, nor a date, in a column whose type is not declared. */
    public static boolean isOnlyText(String field, Optional<List<String>> nulls) {
        String stripped = strip(field);
        return !isNull(stripped, nulls) && !looksLikeData(stripped);
    }

    /** The value of a field that is a number with this decimal mark, and else zero. */
    public static BigDecimal numberOrZero(String field, char mark) {
        Object value = new NumberSpelling(mark, false).read(strip(field));
        return value == null ? BigDecimal.ZERO : Numbers.exact(value);
    }

    /** The same for a number as people write it, such as ($1,200.50) or 12 p. */
    public static BigDecimal amountOrZero(String field, char mark) {
        Object value = (mark == '.' ? AmountSpelling.POINT : AmountSpelling.COMMA).read(strip(field));
        return value == null ? BigDecimal.ZERO : Numbers.exact(value);
    }

    /** Whether a field is a number as people write it. A duration is left out, since it may be a time of day. */
    public static boolean looksLikeAmount(String field) {
        return field.indexOf(':') < 0
                && (AmountSpelling.POINT.read(field) != null || AmountSpelling.COMMA.read(field) != null);
    }

    /** The field without the spaces around it, those that do not break included. */
    public static String strip(String field) {
        int from = 0;
        int to = field.length();
        while (from < to && isSpace(field.charAt(from))) {
            from++;
        }
        while (from < to && isSpace(field.charAt(to - 1))) {
            to--;
        }
        return field.substring(from, to);
    }

    static boolean isSpace(char sign) {
        return Character.isWhitespace(sign) || Character.isSpaceChar(sign);
    }

    /** Whether a stripped field is null in a column that is not text. */
    boolean isNullValue(String field) {
        return isNull(field, nulls);
    }

    private static boolean isNull(String field, Optional<List<String>> nulls) {
        if (nulls.isPresent()) {
            return field.isEmpty() || nulls.get().contains(field);
        }
        return field.isEmpty()
                || (field.length() <= LONGEST_NULL && USUAL_NULLS.contains(field.toUpperCase(Locale.ROOT)));
    }

    /** Whether some word for null could be held as a value, as -999 is. */
    boolean hasNullValues() {
        return nulls.isPresent() && nulls.get().stream().anyMatch(Conventions::looksLikeData);
    }
}
