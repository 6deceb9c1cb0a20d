package dev.orthant.io.infer;

import dev.orthant.algebra.column.KeyVector;
import dev.orthant.algebra.column.Vector;
import dev.orthant.algebra.value.Spelling;
import dev.orthant.io.field.FilePositions;
import dev.orthant.io.field.RawColumn;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Explains why a column is text although most of it looks like numbers or dates. */
final class StrayValues {
    private static final int SOME_CENTURY = 1950;
    private static final int ROWS_SAMPLED = 32;
    private static final int LONGEST_DATA = 64;

    /** So many different texts may stand for a missing value, however many rows have them. */
    private static final int MOST_PLACEHOLDERS = 3;

    static final String MARK_REMEDY =
            " Mend the file or, if the marks do not change the value, take them out with `replace` and `cast` what is left.";

    private static final Pattern OFFSET = Pattern.compile("(?<=:\\d\\d(\\.\\d{1,9})?) ?[+-]\\d\\d(:?\\d\\d)?$");

    /** Counts the rows whose text passes a test, and keeps the first of them. */
    private static final class Matches {
        final Predicate<String> test;

        /** What the matching texts fail to be, such as "a number", or empty. */
        final String expected;

        /** Enough of the different matches to tell whether they could be placeholders. */
        final Set<String> some = new HashSet<>();

        long rows;
        long firstRow = Long.MAX_VALUE;
        String firstField = "";

        Matches(Predicate<String> test, String expected) {
            this.test = test;
            this.expected = expected;
        }

        void offer(String field, int count, long row) {
            if (test.test(field)) {
                rows += count;
                if (some.size() <= MOST_PLACEHOLDERS) {
                    some.add(field);
                }
                firstField = row < firstRow ? field : firstField;
                firstRow = Math.min(firstRow, row);
            }
        }
    }

    private StrayValues() {}

    /**
     * Why a column is text.
     *
     * @param words those that follow "is text because"
     * @param misorders whether the values are numbers or dates whose order as text is not their own
     */
    record Reason(String words, boolean misorders) {}

    /** A reason that is known but for its line. The first field that passes the test stands between the two parts. */
    record Cause(Predicate<String> test, String before, Function<String, String> after, boolean misorders) {}

    static Reason explain(Stream<Vector> parts, Cause cause, Conventions conventions, FilePositions places) {
        Matches found = new Matches(cause.test(), "");
        count(parts, conventions, List.of(found));
        return new Reason(
                cause.before() + FilePositions.shown(found.firstField) + " on " + places.of(found.firstRow)
                        + cause.after().apply(found.firstField),
                cause.misorders());
    }

    /** Whether a few rows leave it open that the column is misordered. Codes and offsets keep their order as text. */
    static boolean mayBeMostlyData(RawColumn column, Conventions conventions) {
        List<String> fields = column.scattered(ROWS_SAMPLED)
                .map(Conventions::strip)
                .filter(field -> !conventions.isNullValue(field))
                .filter(field -> field.codePoints().anyMatch(Character::isLetterOrDigit))
                .toList();
        List<String> data = fields.stream()
                .filter(field -> field.length() <= LONGEST_DATA && hasDigit(field))
                .filter(field -> !isPlainText(field))
                .toList();
        boolean enough = 4 * data.size() >= fields.size()
                || 4 * Set.copyOf(data).size() >= Set.copyOf(fields).size();
        return enough && data.stream().noneMatch(StrayValues::keepsOrder);
    }

    private static boolean keepsOrder(String field) {
        return hasOffset(field) || (isCode(field) && !Conventions.looksLikeData(field));
    }

    /** For a column whose parts can be read more than once. */
    static Optional<Reason> explain(
            Supplier<Stream<Vector>> parts, List<FieldFormat> tried, Conventions conventions, FilePositions places) {
        Matches present = new Matches(field -> true, "");
        List<Matches> misfits = new ArrayList<>(List.of(present));
        tried.forEach(format -> misfits.add(
                new Matches(field -> format.read(field) == null && !format.isMissing(field), noun(format))));
        count(parts.get(), conventions, misfits);
        Matches fewest = Collections.min(misfits, Comparator.comparingLong(matches -> matches.rows));
        if (present.rows == 0 || (fewest.rows == 0 && present.some.stream().noneMatch(StrayValues::hasDigit))) {
            return Optional.empty();
        }
        if (fewest.rows == 0) {
            return Optional.of(new Reason(
                    "its numbers have more digits than a decimal or a double holds. "
                            + "To round them, declare it as double.",
                    false));
        }
        String stray = FilePositions.shown(fewest.firstField) + " on " + places.of(fewest.firstRow);
        String others = fewest.rows == 1 ? "" : ", the first of " + Spelling.count(fewest.rows) + " such values";
        String ending = others + "." + remedy(fewest.firstField);
        boolean misorders = !keepsOrder(fewest.firstField) && !fewest.expected.equals(noun(FieldFormat.BOOLEANS));
        if (fewest.rows <= present.rows - fewest.rows) {
            return Optional.of(new Reason(stray + " is not " + fewest.expected + ending, misorders));
        }
        Matches plainTexts = new Matches(StrayValues::isPlainText, "");
        Matches data = new Matches(field -> !isPlainText(field), "");
        count(parts.get(), conventions, List.of(plainTexts, data));
        boolean placeholders = plainTexts.some.size() < data.some.size();
        return 2 * plainTexts.rows >= present.rows && !placeholders
                ? Optional.empty()
                : Optional.of(new Reason("of " + stray + ending, misorders));
    }

    private static String noun(FieldFormat format) {
        return format instanceof NumberSpelling || format instanceof AmountSpelling
                ? "a number"
                : format instanceof DateSpelling ? "a date" : "a boolean";
    }

    /** Offers each distinct text of each part, unless it means null. One part is in memory at a time. */
    private static void count(Stream<Vector> parts, Conventions conventions, List<Matches> all) {
        long start = 0;
        for (Iterator<Vector> each = parts.iterator(); each.hasNext(); ) {
            KeyVector texts = each.next().keys();
            int[] counts = new int[texts.allCode() + 1];
            int[] firstRows = new int[counts.length];
            for (int row = texts.size() - 1; row >= 0; row--) {
                int code = texts.codes().get(row);
                counts[code]++;
                firstRows[code] = row;
            }
            for (int code = 0; code < texts.nullCode(); code++) {
                String field =
                        Conventions.strip(String.valueOf(texts.dictionary().get(code)));
                if (counts[code] > 0 && !conventions.isNullValue(field)) {
                    for (Matches matches : all) {
                        matches.offer(field, counts[code], start + firstRows[code]);
                    }
                }
            }
            start += texts.size();
        }
    }

    /** A hint, with a space before it, on how to get this field read as a number or a date. */
    static String remedy(String field) {
        if (hasShortYear(field)) {
            return " For years of two digits, give the first year that they may mean, as in century = " + SOME_CENTURY
                    + ".";
        } else if (hasOffset(field)) {
            return " Timestamps have no time zone, so one with an offset is text. For its local time, write"
                    + " cast(substring(x, 1, 19) as timestamp).";
        } else if (isCode(field) || Conventions.looksLikeData(field)) {
            return " Mend the file, or say how to read the column: by its type, or the options decimal and dates.";
        } else if (hasDigit(field)) {
            // Making it null would lose a value.
            return MARK_REMEDY;
        }
        return " Mend the file or, if that means no value, give the option nulls = " + FilePositions.shown(field) + ".";
    }

    private static boolean hasDigit(String field) {
        return field.chars().anyMatch(Character::isDigit);
    }

    private static boolean hasOffset(String field) {
        String local = OFFSET.matcher(field).replaceFirst("");
        return !local.equals(field) && Conventions.looksLikeDate(local);
    }

    private static boolean isCode(String field) {
        return new NumberSpelling('.', true).read(field) != null;
    }

    private static boolean hasShortYear(String field) {
        return !Conventions.looksLikeData(field)
                && (new DateSpelling(true, SOME_CENTURY).read(field) != null
                        || new DateSpelling(false, SOME_CENTURY).read(field) != null);
    }

    private static boolean isPlainText(String field) {
        return !(isCode(field)
                || hasShortYear(field)
                || Conventions.looksLikeAmount(field)
                || hasOffset(field)
                || Conventions.looksLikeData(field));
    }
}
