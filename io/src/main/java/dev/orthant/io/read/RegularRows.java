package dev.orthant.io.read;

import dev.orthant.algebra.column.Bytes;
import dev.orthant.io.field.FieldBatch;

/**
 * Splits the rows that need no care straight into a batch. Such a row has every field, is on one line, is not empty, and
 * has no blanks around a field, no tab in one and no quote inside quotes. Any other is left, untouched, to the {@link CsvScanner}.
 */
final class RegularRows {
    /** Past any limit. */
    private static final int IRREGULAR = Integer.MAX_VALUE;

    private final FieldBatch batch;
    private final int delimiter;
    private final int quote;
    private final long delimiters;
    private final long quotes;
    private final boolean quotesAll;

    /** The first byte of a line that may be a comment. */
    private final int comment;

    RegularRows(CsvLayout layout, FieldBatch batch) {
        CsvDialect dialect = layout.dialect();
        this.batch = batch;
        delimiter = dialect.delimiter();
        quote = dialect.quote();
        delimiters = Bytes.repeated(delimiter);
        quotes = Bytes.repeated(quote);
        quotesAll = layout.quotesAll();
        String sign = layout.head().comments > 0 ? Preamble.COMMENT : dialect.comment();
        comment = sign.isEmpty() ? CsvDialect.NO_QUOTE : sign.charAt(0);
    }

    /**
     * Takes rows until the batch is full or one is irregular, and says where it stopped. The last row is left too, as it
     * may be an end-of-file sign.
     */
    int take(byte[] bytes, int start, int limit) {
        int at = start;
        while (!batch.isFull() && at < limit && bytes[at] != comment) {
            int next = split(bytes, at);
            if (next >= limit) {
                break;
            }
            batch.rows++;
            at = next;
        }
        return at;
    }

    /** Sets the current row of the batch to the one that starts here, and says where the next starts. */
    private int split(byte[] bytes, int start) {
        long[] ranges = batch.ranges;
        int at = start;
        int lengths = 0;
        for (int index = batch.rows; ; at++) {
            int from = at;
            int first = bytes[from];
            if (first == quote) {
                int to = CsvScanner.stopOrControl(bytes, ++from, quotes);
                if (bytes[to] != quote) {
                    return IRREGULAR;
                }
                ranges[index] = FieldBatch.range(from, to, !quotesAll || from < to);
                lengths |= to - from;
                at = to + 1;
            } else {
                at = CsvScanner.stopOrControl(bytes, from, delimiters);
                if ((first == ' ' || bytes[Math.max(from, at - 1)] == ' ') && delimiter != ' ') {
                    return IRREGULAR;
                }
                ranges[index] = FieldBatch.range(from, at, false);
                lengths |= at - from;
            }
            index += batch.capacity;
            if (index >= ranges.length) {
                return lengths == 0 ? IRREGULAR : afterLineEnd(bytes, at);
            } else if (bytes[at] != delimiter) {
                return IRREGULAR;
            }
        }
    }

    private static int afterLineEnd(byte[] bytes, int at) {
        int last = bytes[at] == '\r' ? at + 1 : at;
        return bytes[last] == '\n' ? last + 1 : IRREGULAR;
    }
}
