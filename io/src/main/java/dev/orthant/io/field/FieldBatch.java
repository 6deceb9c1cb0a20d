package dev.orthant.io.field;

/**
 * Where the fields of some rows lie in a padded array. They are collected a column at a time, since the fields of a
 * column are alike and so its branches are predictable. One thread owns it and reuses it.
 */
public final class FieldBatch {
    /** So many fields and their bytes stay in the cache. */
    private static final int FIELDS = 1 << 12;

    private static final int FEWEST_ROWS = 32;

    /** The most rows. It is odd, so that the fields of a row do not compete for one place in the cache. */
    public final int capacity;

    /** The {@link #range} of each field. Each column has {@link #capacity} places, after those of the one before. */
    public final long[] ranges;

    /** The rows that are set. */
    public int rows;

    /** The words among the fields of one column. */
    final WordBatch words;

    byte[] bytes = new byte[0];

    public FieldBatch(int columns) {
        capacity = Math.max(FEWEST_ROWS, FIELDS / columns) | 1;
        ranges = new long[capacity * columns];
        words = new WordBatch(capacity);
    }

    /** A field that is empty and not quoted is null. */
    public static long range(int from, int to, boolean quoted) {
        return (long) to << Integer.SIZE | from | (quoted ? Long.MIN_VALUE : 0);
    }

    static int start(long range) {
        return (int) range;
    }

    static int end(long range) {
        return (int) (range >>> Integer.SIZE) & Integer.MAX_VALUE;
    }

    static boolean isQuoted(long range) {
        return range < 0;
    }

    public boolean isFull() {
        return rows == capacity;
    }

    /** Adds the rows, whose fields lie in this array, to the buffer of each column, and starts afresh. */
    public void flush(byte[] source, FieldBuffer[] buffers) {
        bytes = source;
        for (int column = 0; column < buffers.length; column++) {
            buffers[column].addAll(this, column * capacity);
        }
        rows = 0;
    }
}
