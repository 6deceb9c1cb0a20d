package dev.orthant.io.field;

import dev.orthant.algebra.model.DataException;
import dev.orthant.algebra.value.Spelling;

/**
 * How messages name the places of one file.
 *
 * @param unit "line", or "row" in a workbook
 */
public record FilePositions(String file, String unit, LineNumbers lines) {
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

    public String of(int row) {
        return unit + " " + lines.of(row);
    }

    public DataException error(int row, String problem) {
        return new DataException(file + ", " + of(row) + ": " + problem);
    }
}
