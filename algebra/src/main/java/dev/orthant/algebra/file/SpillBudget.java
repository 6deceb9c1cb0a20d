package dev.orthant.algebra.file;

import java.nio.file.Path;

/**
 * What one part of a query may use.
 *
 * @param bytes about how much heap
 * @param folder where whatever does not fit goes
 */
public record SpillBudget(long bytes, Path folder) {
    /** Several stages of a query use their budgets at once, and the result needs room too. */
    private static final int SHARE_OF_HEAP = 10;

    private static final int MOST_CELLS = 1 << 26;

    public static SpillBudget standard() {
        return new SpillBudget(
                Runtime.getRuntime().maxMemory() / SHARE_OF_HEAP, Path.of(System.getProperty("java.io.tmpdir")));
    }

    /** How many cells can be grouped or sorted at once, if each has these columns and this much text. */
    public int cells(int columns, long textBytes) {
        return (int) Math.max(2, Math.min(MOST_CELLS, bytes / (32 + 16L * columns + textBytes)));
    }
}
