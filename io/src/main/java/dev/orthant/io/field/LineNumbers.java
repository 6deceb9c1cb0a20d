package dev.orthant.io.field;

import java.util.Arrays;

/** The line on which each row starts. A row is stored only if it does not start on the line after the last. */
public final class LineNumbers {
    private int[] rows = new int[4];
    private long[] lines = new long[4];
    private int jumps;
    private int size;
    private long next = -1;

    public int size() {
        return size;
    }

    public void add(long line) {
        add(line, 1);
    }

    /** Adds rows that take one line each. */
    public void add(long line, int count) {
        if (line != next) {
            jump(size, line);
        }
        size += count;
        next = line + count;
    }

    private void jump(int row, long line) {
        if (jumps == rows.length) {
            rows = Arrays.copyOf(rows, 2 * jumps);
            lines = Arrays.copyOf(lines, 2 * jumps);
        }
        rows[jumps] = row;
        lines[jumps++] = line;
    }

    public long of(long row) {
        int found = Arrays.binarySearch(rows, 0, jumps, (int) row);
        int jump = found >= 0 ? found : -found - 2;
        return lines[jump] + row - rows[jump];
    }
}
