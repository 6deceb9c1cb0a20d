package dev.orthant.algebra.model;

import java.io.Serializable;

/**
 * A place in a script.
 *
 * @param file the script's name
 * @param line counted from 1
 * @param column counted from 1, in code points
 * @param length how many code points the place covers
 * @param text the whole line
 */
public record Location(String file, int line, int column, int length, String text) implements Serializable {
    private static final int CONTEXT = 100;

    @Override
    public String toString() {
        return file + ":" + line + ":" + column;
    }

    /** The line, cut to the part that matters if it is long, over carets that mark the place. */
    String excerpt() {
        int[] points = text.codePoints()
                .map(point -> Character.isISOControl(point) ? ' ' : point)
                .toArray();
        int at = Math.max(0, Math.min(column - 1, points.length));
        int from = Math.max(0, at - CONTEXT);
        int to = Math.min(points.length, at + 2 * CONTEXT);
        String before = (from > 0 ? "..." : "") + new String(points, from, at - from);
        String after = new String(points, at, to - at) + (to < points.length ? "..." : "");
        String marked = new String(points, at, Math.max(0, Math.min(length, to - at)));
        return "    " + before + after + "\n    " + " ".repeat(width(before)) + "^".repeat(Math.max(1, width(marked)));
    }

    private static int width(String text) {
        return text.codePoints().map(Location::width).sum();
    }

    private static int width(int point) {
        if (Character.getType(point) == Character.NON_SPACING_MARK) {
            return 0;
        }
        boolean wide = Character.isIdeographic(point)
                || (point >= 0x3000 && point <= 0x30FF)
                || (point >= 0xAC00 && point <= 0xD7A3)
                || (point >= 0xFF01 && point <= 0xFF60)
                || (point >= 0x1F300 && point <= 0x1FAFF);
        return wide ? 2 : 1;
    }
}
