package dev.orthant.io.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.orthant.algebra.column.Bytes;
import dev.orthant.io.infer.Conventions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Finds the fields of one row after another. It takes the quoting out of a field in place, and so changes its bytes. */
final class CsvScanner {
    /** What can be wrong with the quotes of a row. */
    enum Flaw {
        NONE,
        UNCLOSED,
        TRAILING
    }

    final byte[] bytes;

    /** The fields of the current row. Past the limit on columns they are counted, but not kept. */
    int count;

    int[] starts = new int[16];
    int[] ends = new int[16];
    boolean[] quoted = new boolean[16];

    /** The line of the current row, counted from 0. */
    int line;

    /** The lines that have been passed, and where the next starts. */
    int lines;

    /** Whether the current row is a comment line, which has no fields. */
    boolean isComment;

    int position;
    Flaw flaw = Flaw.NONE;

    private final CsvDialect dialect;
    private final int limit;
    private final long delimiters;
    private final long quotes;

    /** The array is padded past the limit. */
    CsvScanner(byte[] bytes, int limit, CsvDialect dialect) {
        this.bytes = bytes;
        this.limit = limit;
        this.dialect = dialect;
        delimiters = Bytes.repeated(dialect.delimiter());
        quotes = Bytes.repeated(dialect.quote());
        // So that the last row ends as the others do.
        bytes[limit] = '\n';
        bytes[limit + 1] = 0;
    }

    boolean next() {
        int at = position;
        if (at >= limit) {
            return false;
        }
        count = 0;
        line = lines;
        flaw = Flaw.NONE;
        isComment = !dialect.comment().isEmpty() && startsWith(dialect.comment());
        if (isComment) {
            skipLine();
            return true;
        }
        int delimiter = dialect.delimiter();
        int quote = dialect.quote();
        do {
            byte first = bytes[at];
            at = dialect.escapes()
                    ? escaped(at)
                    : first == quote || first == ' ' || first == '\t' ? padded(at) : plain(at);
        } while (bytes[at++] == delimiter);
        if (bytes[at - 1] == '\r') {
            at += bytes[at] == '\n' ? 1 : 0;
            if (lines > line) {
                unifyLineBreaks();
            }
        }
        lines++;
        position = at;
        if (dialect.crops()) {
            crop(dialect.range());
        }
        return true;
    }

    /** Whether the next line starts with this ASCII text. */
    boolean startsWith(String text) {
        for (int index = 0; index < text.length(); index++) {
            if (bytes[position + index] != text.charAt(index)) {
                return false;
            }
        }
        return true;
    }

    private void crop(CellRange range) {
        int kept = Math.min(count, starts.length);
        int left = Math.min(range.left(), kept);
        count = Math.min(kept - 1, range.right()) + 1 - left;
        System.arraycopy(starts, left, starts, 0, count);
        System.arraycopy(ends, left, ends, 0, count);
        System.arraycopy(quoted, left, quoted, 0, count);
    }

    private int escaped(int from) {
        EscapedField field = new EscapedField(bytes, from, limit, dialect);
        add(field.start, field.end, field.quoted);
        lines += field.lines;
        flaw = flaw == Flaw.NONE ? field.flaw : flaw;
        return field.stop;
    }

    /** Passes a line, whatever quotes it has. */
    void skipLine() {
        while (bytes[position] != '\n' && (bytes[position] != '\r' || bytes[position + 1] == '\n')) {
            position++;
        }
        position++;
        lines++;
    }

    private int plain(int from) {
        int stop = stop(bytes, from, delimiters);
        int end = stop;
        while (end > from && bytes[end - 1] <= ' ' && dialect.trims() && dialect.isBlank(bytes[end - 1])) {
            end--;
        }
        add(from, end, false);
        return stop;
    }

    /** The next line end, or byte that is this repeated one. */
    private static int stop(byte[] bytes, int from, long repeated) {
        int at = stopOrControl(bytes, from, repeated);
        while (bytes[at] != (byte) repeated && bytes[at] != '\n' && bytes[at] != '\r') {
            at = stopOrControl(bytes, at + 1, repeated);
        }
        return at;
    }

    /** Like {@link #stop}, but quicker, since it also stops at a tab or a lower byte. */
    static int stopOrControl(byte[] bytes, int from, long repeated) {
        for (int at = from; ; at += Long.BYTES) {
            long found = Bytes.matchesOrControls(Bytes.eight(bytes, at), repeated);
            if (found != 0) {
                return at + Bytes.first(found);
            }
        }
    }

    private int padded(int from) {
        int at = afterBlanks(from);
        return bytes[at] == dialect.quote() ? inQuotes(at + 1) : plain(dialect.trims() ? at : from);
    }

    private int afterBlanks(int from) {
        int at = from;
        while (dialect.isBlank(bytes[at])) {
            at++;
        }
        return at;
    }

    private int inQuotes(int from) {
        int quote = dialect.quote();
        int end = from;
        int at = from;
        while (true) {
            int stop = Math.min(limit, stop(bytes, at, quotes));
            if (end < at) {
                System.arraycopy(bytes, at, bytes, end, stop - at);
            }
            end += stop - at;
            at = stop;
            byte sign = bytes[at];
            if (at == limit || (sign == quote && bytes[at + 1] != quote)) {
                break;
            }
            lines += sign == '\n' || (sign == '\r' && bytes[at + 1] != '\n') ? 1 : 0;
            bytes[end++] = sign;
            at += sign == quote ? 2 : 1;
        }
        add(from, end, true);
        if (at >= limit) {
            flaw = flaw == Flaw.NONE ? Flaw.UNCLOSED : flaw;
            return limit;
        }
        at = afterBlanks(at + 1);
        if (dialect.endsField(bytes[at])) {
            return at;
        }
        flaw = Flaw.TRAILING;
        return stop(bytes, at, delimiters);
    }

    /** A tool that wrote its own line ends between the rows wrote them in the fields too. */
    private void unifyLineBreaks() {
        for (int field = 0; field < Math.min(count, starts.length); field++) {
            int end = starts[field];
            for (int at = end; at < ends[field]; at++) {
                if (bytes[at] != '\r') {
                    bytes[end++] = bytes[at];
                } else if (at + 1 == ends[field] || bytes[at + 1] != '\n') {
                    bytes[end++] = '\n';
                }
            }
            ends[field] = end;
        }
    }

    private void add(int from, int to, boolean inQuotes) {
        if (count >= starts.length) {
            if (count > FileLimits.COLUMNS) {
                count++;
                return;
            }
            starts = Arrays.copyOf(starts, 2 * count);
            ends = Arrays.copyOf(ends, 2 * count);
            quoted = Arrays.copyOf(quoted, 2 * count);
        }
        starts[count] = from;
        ends[count] = to;
        quoted[count++] = inQuotes;
    }

    /** Whether the row is the Ctrl-Z with which old programs close a file. */
    boolean isEndOfFileSign() {
        return position >= limit && count == 1 && !quoted[0] && ends[0] - starts[0] == 1 && bytes[starts[0]] == 0x1A;
    }

    /** Whether the fields from this one on are all empty. */
    boolean isEmptyFrom(int first) {
        for (int field = first; field < count; field++) {
            if (field >= starts.length || ends[field] > starts[field]) {
                return false;
            }
        }
        return true;
    }

    /** The current row, for the search for the table. */
    TextRow textRow(long number, boolean setOff) {
        List<String> fields = new ArrayList<>();
        for (int field = 0; field < Math.min(count, FileLimits.COLUMNS + 1); field++) {
            fields.add(Conventions.strip(new String(bytes, starts[field], ends[field] - starts[field], UTF_8)));
        }
        return new TextRow(fields, number, setOff, count > 1 && bytes[starts[1] - 1] == ' ');
    }

    /** A field with a character for each byte, since its encoding is not yet known. */
    String undecoded(int field) {
        return new String(bytes, starts[field], ends[field] - starts[field], ISO_8859_1);
    }
}
