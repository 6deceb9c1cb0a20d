package dev.orthant.io.field;

/**
 * Where the fields of some rows lie in a padded array. They are collected a column at a time, since the fields of a
 * column are alike and so its branches are predictable. One thread owns it and reuses it.
 */
public final class FieldBatch {
    /** So many fields and their bytes stay in the cache. */
    private static final int FIELDS = 1 << 12;

    private static final int FEWEST_ROWS = 32;

    final int columns;
    byte[] bytes = new byte[0];
    int rows;

    /** Row after row. The end of a quoted field is inverted. */
    final int[] starts;

    final int[] ends;

    /** The words among the fields of one column: the row, the range, the hash and the code of each. */
    final int[] wordRows;

    final int[] wordStarts;
    final int[] wordEnds;
    final long[] hashes;
    final int[] codes;

    public FieldBatch(int columns) {
        this.columns = columns;
        int most = Math.max(FEWEST_ROWS, FIELDS / columns);
        starts = new int[most * columns];
        ends = new int[most * columns];
        wordRows = new int[most];
        wordStarts = new int[most];
        wordEnds = new int[most];
        hashes = new long[most];
        codes = new int[most];
    }

    /** Sets a field of the current row. One that is empty and not quoted is null. */
    public void set(int column, int from, int to, boolean quoted) {
        starts[rows * columns + column] = from;
        ends[rows * columns + column] = quoted ? ~to : to;
    }

    public void endRow() {
        rows++;
    }

    public boolean isFull() {
        return rows == codes.length;
    }

    /** Adds the rows, whose fields lie in this array, to the buffer of each column, and starts afresh. */
    public void flush(byte[] source, FieldBuffer[] buffers) {
        bytes = source;
        for (int column = 0; column < columns; column++) {
            buffers[column].addAll(this, column);
        }
        rows = 0;
    }
}
