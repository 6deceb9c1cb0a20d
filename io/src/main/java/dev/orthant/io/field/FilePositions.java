package dev.orthant.io.field;

import dev.orthant.algebra.value.Spelling;
import java.util.function.LongFunction;
import java.util.function.LongUnaryOperator;

/**
 * Names the rows of one file in messages, by their line numbers.
 *
 * @param unit "line", or "row" in a workbook
 * @param lines the line on which each row starts
 * @param files the file that has each row, which differs from {@code file} if that is a folder or a pattern
 */
public record FilePositions(String file, String unit, LongUnaryOperator lines, LongFunction<String> files) {
    private static final int LONGEST_SHOWN = 60;

    public FilePositions(String file, String unit, LongUnaryOperator lines) {
        this(file, unit, lines, row -> file);
    }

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
        String own = files.apply(row);
        return unit + " " + lines.applyAsLong(row) + (own.equals(file) ? "" : " of " + own);
    }

    /** The start of a message about a row. */
    public String start(long row) {
        return files.apply(row) + ", " + unit + " " + lines.applyAsLong(row) + ": ";
    }
}
