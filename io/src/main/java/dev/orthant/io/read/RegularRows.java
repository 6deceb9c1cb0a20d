package dev.orthant.io.read;

import dev.orthant.algebra.column.Bytes;
import dev.orthant.io.field.FieldBatch;

/**
 * Splits the rows that need no care straight into a batch. Such a row has every field, is on one line, is not empty, and
 * has no blanks around a field and no quote inside quotes. Any other is left, untouched, to the {@link CsvScanner}.
 */
final class RegularRows {
    static final int IRREGULAR = -1;

    private final FieldBatch batch;
    private final int columns;
    private final int delimiter;
    private final int quote;
    private final long delimiters;
    private final long quotes;
    private final boolean quotesAll;
    private final boolean[] blanks = new boolean[1 << Byte.SIZE];

    RegularRows(CsvLayout layout, FieldBatch batch, int columns) {
        CsvDialect dialect = layout.dialect();
        this.batch = batch;
        this.columns = columns;
        delimiter = dialect.delimiter();
        quote = dialect.quote();
        delimiters = Bytes.repeated(delimiter);
        quotes = Bytes.repeated(quote);
        quotesAll = layout.quotesAll();
        for (int sign = 0; sign < blanks.length; sign++) {
            blanks[sign] = dialect.isBlank((byte) sign);
        }
    }

    /** Sets the current row of the batch to the one that starts here, and says where the next starts. */
    int split(byte[] bytes, int start) {
        int at = start;
        int lengths = 0;
        for (int field = 0; ; at++) {
            int from = at;
            if (bytes[from] == quote) {
                int to = CsvScanner.stop(bytes, ++from, quotes);
                if (bytes[to] != quote) {
                    return IRREGULAR;
                }
                batch.set(field, from, to, !quotesAll || from < to);
                lengths |= to - from;
                at = to + 1;
            } else {
                at = CsvScanner.stop(bytes, from, delimiters);
                if (blanks[bytes[from] & 0xFF] || blanks[bytes[Math.max(from, at - 1)] & 0xFF]) {
                    return IRREGULAR;
                }
                batch.set(field, from, at, false);
                lengths |= at - from;
            }
            if (++field == columns) {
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
