package dev.orthant.io.read;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A rectangle of cells. Rows count from 1 and columns from 0, and both ends are included. */
record CellRange(int top, int left, int bottom, int right) {
    /** The end of a side that the range leaves open. */
    static final int OPEN = Integer.MAX_VALUE;

    static final CellRange WHOLE = new CellRange(1, 0, OPEN, OPEN);

    private static final String CORNER = "\\$?([A-Z]{0,3})\\$?([1-9]\\d{0,8})?";
    private static final Pattern FORM = Pattern.compile(CORNER + "(?::" + CORNER + ")?");
    private static final int LETTERS = 26;

    /** Reads A5:F60, A5:F, B:F, 5:60, or A5 for everything from that cell on. */
    static Optional<CellRange> parse(String text) {
        Matcher form = FORM.matcher(text.strip().toUpperCase(Locale.ROOT));
        if (!form.matches() || (form.group(3) == null && (form.group(1).isEmpty() || form.group(2) == null))) {
            return Optional.empty();
        }
        CellRange range = new CellRange(
                form.group(2) == null ? 1 : Integer.parseInt(form.group(2)),
                Math.max(0, column(form.group(1))),
                form.group(4) == null ? OPEN : Integer.parseInt(form.group(4)),
                form.group(3) == null || form.group(3).isEmpty() ? OPEN : column(form.group(3)));
        return Optional.of(range).filter(found -> found.top <= found.bottom && found.left <= found.right);
    }

    /** The column of an address such as AB12. */
    static int column(String address) {
        int column = 0;
        for (int at = 0; at < address.length() && address.charAt(at) >= 'A' && address.charAt(at) <= 'Z'; at++) {
            column = Math.min(LETTERS * FileLimits.COLUMNS, column * LETTERS + address.charAt(at) - 'A' + 1);
        }
        return column - 1;
    }

    static String letters(int column) {
        return (column < LETTERS ? "" : letters(column / LETTERS - 1)) + (char) ('A' + column % LETTERS);
    }

    boolean isClosed() {
        return bottom != OPEN && right != OPEN;
    }

    /** The option that reads these columns from one row to another, or to the end. */
    String option(long from, long to) {
        String end = (right == OPEN ? "" : letters(right)) + (to == OPEN ? "" : to);
        String start = right == OPEN && left == 0 && to != OPEN ? "" : letters(left);
        return "range = \"" + start + from + (end.isEmpty() ? "" : ":" + end) + "\"";
    }
}
