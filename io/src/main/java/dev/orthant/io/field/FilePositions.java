package dev.orthant.io.field;

import dev.orthant.algebra.value.Spelling;
import java.util.function.LongUnaryOperator;

/**
 * Names the rows of one file in messages, by their line numbers.
 *
 * @param unit "line", or "row" in a workbook
 * @param lines the line on which each row starts
 */
public record FilePositions(String file, String unit, LongUnaryOperator lines) {
    private static final int LONGEST_SHOWN = 60;

    /** A field as a message shows it. */
    public static String shown(String field) {
        boolean cut = field.codePointCount(0, field.length()) > LONGEST_SHOWN;
        return Spelling.literal(cut ? field.substring(0, field.offsetByCodePoints(0, LONGEST_SHOWN)) + "..." : field);
    }

    /** The start of a message about a line. */
    public static String line(String file, long line) {
        return file + ", line " + line + ": ";
    }

    public String of(long row) {
        return unit + " " + lines.applyAsLong(row);
    }

    /** The start of a message about a row. */
    public String start(long row) {
        return file + ", " + of(row) + ": ";
    }
}
