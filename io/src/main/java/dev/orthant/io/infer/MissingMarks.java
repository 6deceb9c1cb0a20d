package dev.orthant.io.infer;

import java.util.Locale;
import java.util.Set;

/** What publishers print in place of a number. */
final class MissingMarks {
    /** In upper case. */
    private static final Set<String> MARKS = Set.of(
            ".", "..", "...", "....", "\u2026", "N.A.", "N.A", "N/A", "NA", "N.D.", "(NA)", "(N/A)", "(D)", "(S)",
            "(X)", "[C]", "[X]", "[Z]");

    private static final String DASHES = "-\u2010\u2011\u2012\u2013\u2014\u2015\u2212";
    private static final int LONGEST = ": bep".length();
    private static final int LONGEST_DASH = 3;

    private MissingMarks() {}

    /** Eurostat's colon may have flags after it. */
    static boolean isMissing(String field) {
        return field.length() <= LONGEST
                && (MARKS.contains(field.toUpperCase(Locale.ROOT))
                        || (field.startsWith(":")
                                && field.chars()
                                        .skip(1)
                                        .allMatch(sign -> sign == ' ' || (sign >= 'a' && sign <= 'z'))));
    }

    /** It may mean zero as well. */
    static boolean isDash(String field) {
        return !field.isEmpty()
                && field.length() <= LONGEST_DASH
                && field.chars().allMatch(MissingMarks::isDash);
    }

    static boolean isDash(int sign) {
        return DASHES.indexOf(sign) >= 0;
    }
}
