package dev.orthant.io.read;

import dev.orthant.io.infer.Conventions;
import java.util.regex.Pattern;

/** What a field looks like to someone who searches for the table. Its column's type is decided later, and strictly. */
enum CellKind {
    EMPTY,
    /** A sign or a word for a missing value, which fits any column. */
    MARK,
    /** A number that may be a name too. */
    YEAR,
    NUMBER,
    DATE,
    WORD;

    private static final Pattern MARKS = Pattern.compile(
            "[-–—.:…*?/_]+|\\([A-Z]{1,2}\\)|\\[[cuwxz]]|#[A-Z/0]+[!?]?|\\\\N|ALL"
                    + "|: [a-z]{1,3}|\\(N/A\\)|(?i:x|n[./]?[ad]\\.?|nan|null|nil|none|unknown|missing|pending|tb[acd]|not \\w+)");
    private static final Pattern YEARS = Pattern.compile("(19|20)\\d\\d");
    private static final Pattern DECORATED =
            Pattern.compile("[-+−(<>~]{0,2}\\p{Sc}? ?-?\\d[\\d.,' \u00a0]{0,40}[-%)*\\p{Sc}]{0,2}( [a-z]{1,2})?");

    /** The kind of a stripped field. */
    static CellKind of(String field) {
        if (field.isEmpty()) {
            return EMPTY;
        } else if (field.chars().noneMatch(Character::isDigit)) {
            return MARKS.matcher(field).matches() ? MARK : WORD;
        } else if (YEARS.matcher(field).matches()) {
            return YEAR;
        } else if (Conventions.looksLikeDate(field)) {
            return DATE;
        } else if (Conventions.looksLikeData(field)
                || Conventions.looksLikeAmount(field)
                || DECORATED.matcher(field).matches()) {
            return NUMBER;
        }
        return MARKS.matcher(field).matches() ? MARK : WORD;
    }

    boolean isValue() {
        return isNumber() || this == DATE;
    }

    boolean isNumber() {
        return this == YEAR || this == NUMBER;
    }
}
